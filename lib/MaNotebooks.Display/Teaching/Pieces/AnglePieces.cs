using static MaNotebooks.Display.Pieces.PieceFunction;
using static MaNotebooks.Display.Pieces.PieceSamples;
using static MaNotebooks.Display.Pieces.WorkedPieces;
using Angles = System.Collections.Generic.IReadOnlyList<MaNotebooks.Channels.VirtualAngle>;
using Atoms = System.Collections.Generic.List<MaNotebooks.Display.Pieces.WorkedPieces.Atom>;
using CVector = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;
using Pilots = System.Collections.Generic.IReadOnlyList<MaNotebooks.Sounding.Pilot>;
using Positions = System.Collections.Generic.IReadOnlyList<MaNotebooks.Channels.Position>;

namespace MaNotebooks.Display.Pieces;

/// <summary>The pieces of chapters 1 to 3, each with its hint, its examples and its usual slips.</summary>
internal static class AnglePieces
{
    private const int SweepLength = 6;
    private const string One = "01-channel-model.ipynb", Two = "02-departure-angles.ipynb";
    private const string Three = "03-arrival-angles.ipynb";
    private const string NoTwoPi = "The factor 2π is missing: ρ is in turns, and a phase is in radians.";
    private const string Exchanged = "θ and φ are exchanged: θ goes with x, and φ with y.";

    public static Piece[] All() =>
    [
        new("piece-field-response", One, OfFieldResponse()),
        new("piece-channel", One, OfChannelAt()),
        new("piece-transmit-sweep", Two, OfTransmitSweep(), OfValues()),
        new("piece-steering-vector", Two, OfSteeringVector()),
        new("piece-dictionary", Two, OfDictionary()),
        new("piece-best-atom", Two, OfBestAtom()),
        new("piece-omp", Two, OfPursue(), OfDepartures()),
        new("piece-step-2", Three, OfReceiveSweep(), OfArrivals()),
    ];

    private static PieceFunction OfFieldResponse() => Like<Func<Angles, Position, CVector>>(
        FieldResponse, seed => [Angles(1 + seed, seed), Positions(1, seed)[0]],
        "Fill in a CreateVector.Dense<Complex>(angles.Count). An angle has Theta and Phi, and a position X and Y. "
        + "Complex.FromPolarCoordinates(1, phase) is e to the j phase.",
        ((angles, at) => FieldResponse(angles, at).Conjugate(), "The phase has the wrong sign: (2) and (3) have +j."),
        ((angles, at) => FieldResponse(angles, InRadians(at)), NoTwoPi),
        ((angles, at) => FieldResponse(angles, new(at.Y, at.X)), Exchanged));

    private static PieceFunction OfChannelAt()
    {
        static CVector G(Channel channel, Position t) => FieldResponse(channel.Departures, t);
        static CVector F(Channel channel, Position r) => FieldResponse(channel.Arrivals, r);
        return Like<Func<Channel, Position, Position, Complex>>(
            ChannelAt, seed => [Channel(seed), Pairs(1, seed)[0].Tx, Pairs(1, seed)[0].Rx],
            "FieldResponse gives g from channel.Departures, and f from channel.Arrivals. "
            + "A matrix times a vector is m * v, and u.ConjugateDotProduct(v) conjugates u.",
            ((channel, t, r) => F(channel, r).DotProduct(channel.Prm * G(channel, t)),
                "The conjugate of f is missing. DotProduct and * do not conjugate; ConjugateDotProduct does."),
            ((channel, t, r) => Complex.Conjugate(ChannelAt(channel, t, r)),
                "You conjugated the wrong factor: it is f that is conjugated."),
            ((channel, t, r) => F(channel, r).ConjugateDotProduct(G(channel, t) * channel.Prm),
                "The PRM is transposed: its rows are arrivals, and its columns departures."),
            ((channel, t, r) => ChannelAt(channel, r, t), "t goes with the departures, and r with the arrivals."));
    }

    private static PieceFunction OfTransmitSweep() => Like<Func<ISounder, Positions, Position, Pilots>>(
        MeasureTransmitSweep, seed => [Counter(), Positions(1 + seed, seed), Positions(1, 9 + seed)[0]],
        "Fill a List<PositionPair>, each with new PositionPair(transmitter, receiver), "
        + "and hand it to sounder.Measure.",
        ((sounder, positions, receiver) => sounder.Measure([.. positions.Select(at => new PositionPair(receiver, at))]),
            "That moves the receiver. A PositionPair takes the transmitter first."));

    private static PieceFunction OfValues() => Like<Func<Pilots, CVector>>(
        Values, seed => [Pilots(1 + seed, seed)], "Entry m is pilots[m].Value.",
        (pilots => Values(pilots).Conjugate(), "Do not conjugate here: step 2 will need the values as they are."));

    private static PieceFunction OfSteeringVector() => Like<Func<Positions, VirtualAngle, CVector>>(
        SteeringVector, seed => [Positions(1 + seed, seed), Angles(1, seed)[0]],
        "It is like FieldResponse, but the loop is over positions. Mind the sign in (8).",
        ((positions, angle) => SteeringVector(positions, angle).Conjugate(),
            "The phase has the wrong sign: (8) has −j, unlike the field response."),
        ((positions, angle) => SteeringVector([.. positions.Select(InRadians)], angle), NoTwoPi),
        ((positions, angle) => SteeringVector(positions, new(angle.Phi, angle.Theta)), Exchanged));

    private static PieceFunction OfDictionary()
    {
        static Atoms OnGrid(Positions positions, int size, Func<int, double> value) =>
        [
            .. from row in Enumerable.Range(1, size)
               from column in Enumerable.Range(1, size)
               let angle = new VirtualAngle(value(column), value(row))
               select new Atom(angle, SteeringVector(positions, angle)),
        ];
        static Atoms? InOrder(object? atoms) => (atoms as Atoms)?
            .OrderBy(atom => atom?.Angle.Phi).ThenBy(atom => atom?.Angle.Theta).ToList();

        PieceFunction ordered = Like<Func<Positions, int, Atoms>>(
            BuildDictionary, seed => [Positions(2, seed), 1 + seed],
            "Use two loops, one for θ and one for φ, each with g from 1 to G. An atom is "
            + "new Atom(angle, vector), and an angle is new VirtualAngle(theta, phi).",
            ((positions, size) => OnGrid(positions, size, g => -1 + 2.0 * (g - 1) / size),
                "g runs from 1 to G, so the grid holds +1 and not −1."),
            ((positions, size) => InOrder(OnGrid(positions, size, g => -1 + 2 * g / size))!,
                "One int over another throws the remainder away. Write 2.0 for 2."));
        Feedback Check(Answer answer) => ordered.Check(answer with { Call = inputs => InOrder(answer.Call(inputs)) });
        return ordered with { Check = Marking.Calling(Check) };
    }

    private static PieceFunction OfBestAtom()
    {
        // A faint wave, from each place in the list in turn.
        static object[] Example(int seed)
        {
            Atoms atoms = [.. Angles(3, seed).Select(angle => new Atom(angle, SteeringVector(Positions(2, 1), angle)))];
            Complex gain = Complex.FromPolarCoordinates(0.1, 2 * seed);
            return [atoms, gain * atoms[seed % 3].Vector];
        }

        const string NotReal = "A path can have any phase, so compare magnitudes, and not real parts.";
        static Func<Atoms, CVector, Atom> ByRealPart(double firstHighest) => (atoms, residual) =>
            atoms.MaxBy(atom => Math.Max(firstHighest, atom.Vector.ConjugateDotProduct(residual).Real))!;

        return Like<Func<Atoms, CVector, Atom>>(
            BestAtom, Example,
            "An atom's score is the Magnitude of atom.Vector.ConjugateDotProduct(residual). "
            + "Keep the highest score so far, and its atom.",
            ((atoms, residual) => atoms.MaxBy(atom => atom.Vector.DotProduct(residual).Magnitude)!,
                "A correlation needs a conjugate: use ConjugateDotProduct."),
            (ByRealPart(double.NegativeInfinity), NotReal), (ByRealPart(0), NotReal));
    }

    private static PieceFunction OfPursue()
    {
        static List<VirtualAngle> WithoutRefit(Atoms atoms, CVector y, int picks)
        {
            if (picks == 0)
                return [];
            Atom best = BestAtom(atoms, y);
            CVector residual = y - best.Vector * best.Vector.ConjugateDotProduct(y) / y.Count;
            return [best.Angle, .. WithoutRefit(atoms, residual, picks - 1)];
        }

        return Like<Func<Atoms, CVector, int, List<VirtualAngle>>>(
            Pursue, seed => [Dictionary(seed), Samples.Vector(SweepLength, seed), Math.Min(1 + seed, 5)],
            "The residual starts as y. Each round, add BestAtom's vector to a list, and make the list a matrix A "
            + "with CreateMatrix.DenseOfColumnVectors(list). A.QR().Solve(y) gives the weights by least squares. "
            + "The new residual is y less the fit.",
            (WithoutRefit, "That fits only the newest atom. OMP refits all its picks together."),
            ((atoms, y, picks) => [.. Enumerable.Repeat(BestAtom(atoms, y).Angle, picks)],
                "Every pick is the first. Pick from the residual, and update that each round."),
            ((atoms, y, picks) => Pursue(atoms, y.Conjugate(), picks),
                "Do not conjugate here: step 2 will use Pursue too."));
    }

    private static PieceFunction OfDepartures() => Like<Func<Atoms, Pilots, int, List<VirtualAngle>>>(
        FindDepartures, SweepExample, "One line, with Pursue and Values. A vector has Conjugate().",
        (FindArrivals, "The conjugate is missing: in (10), y holds the conjugated pilots."));

    private static PieceFunction OfReceiveSweep() => Like<Func<ISounder, Positions, Pilot, List<Pilot>>>(
        MeasureReceiveSweep,
        seed => [Counter(), Positions(2 + seed, seed), Pilots(1, seed)[0] with { Rx = Positions(1, seed)[0] }],
        "The transmitter is at shared.Tx. Measure positions 1 and on. "
        + "Start a List<Pilot> with shared, and AddRange the rest.",
        ((sounder, positions, shared) =>
            [.. sounder.Measure([.. positions.Select(at => shared.Pair with { Rx = at })])],
            "That measures position 0 again. Put the shared pilot there."),
        ((sounder, positions, shared) => MeasureReceiveSweep(sounder, positions, shared)[1..],
            "The sweep starts with the shared pilot."));

    private static PieceFunction OfArrivals() => Like<Func<Atoms, Pilots, int, List<VirtualAngle>>>(
        FindArrivals, SweepExample, "It is FindDepartures with one change.",
        (FindDepartures, "This time the pilots need no conjugate: see (14)."));

    private static Atoms Dictionary(int seed) => BuildDictionary(Positions(SweepLength, 100 + seed), gridSize: 7);

    private static object[] SweepExample(int seed) => [Dictionary(seed), Pilots(SweepLength, seed), 1 + seed / 2];

    private static Position InRadians(Position at) => new(at.X / Math.Tau, at.Y / Math.Tau);
}
