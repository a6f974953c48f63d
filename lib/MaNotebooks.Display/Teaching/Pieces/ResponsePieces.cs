using static MaNotebooks.Display.Pieces.PieceFunction;
using static MaNotebooks.Display.Pieces.PieceSamples;
using static MaNotebooks.Display.Pieces.WorkedPieces;
using Angles = System.Collections.Generic.IReadOnlyList<MaNotebooks.Channels.VirtualAngle>;
using CMatrix = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;
using Pairs = System.Collections.Generic.IReadOnlyList<MaNotebooks.Channels.PositionPair>;
using Pilots = System.Collections.Generic.IReadOnlyList<MaNotebooks.Sounding.Pilot>;

namespace MaNotebooks.Display.Pieces;

/// <summary>The pieces of chapters 4 and 5, each with its hint, its examples and its usual slips.</summary>
internal static class ResponsePieces
{
    private const string Four = "04-path-responses.ipynb", Five = "05-algorithm.ipynb";

    public static Piece[] All() =>
    [
        new("piece-measurement-matrix", Four, OfPsi(), OfPairs()),
        new("piece-condition-number", Four, OfKappa()),
        new("piece-search-steps", Four, OfSoftKappa(), OfNudge()),
        new("piece-extra-pairs", Four, OfChoosePairs()),
        new("piece-prm", Four, OfSolveChannel()),
        new("piece-algorithm", Five, OfAlgorithm()),
    ];

    private static PieceFunction OfPsi()
    {
        // A response at the opposite position is the conjugate.
        static Pairs Signed(Pairs pairs, int tx, int rx) =>
            [.. pairs.Select(pair => new PositionPair(Times(tx, pair.Tx), Times(rx, pair.Rx)))];
        static Position Times(int sign, Position at) => new(sign * at.X, sign * at.Y);
        static Pairs Exchanged(Pairs pairs) => [.. pairs.Select(pair => new PositionPair(pair.Rx, pair.Tx))];
        return Like<Func<Angles, Angles, Pairs, CMatrix>>(
            Psi, seed => [Channel(seed).Departures, Channel(seed).Arrivals, Pairs(seed, seed)],
            "Fill in a CreateMatrix.Dense<Complex>(rows, columns). A pair has Tx and Rx, for g and f. "
            + "Departure p and arrival q share the column p * arrivals.Count + q.",
            ((departures, arrivals, pairs) => Psi(departures, arrivals, Signed(pairs, 1, -1)),
                "The conjugate of f is missing: it enters (16) as fᴴ."),
            ((departures, arrivals, pairs) => Psi(departures, arrivals, pairs).Conjugate(),
                "You conjugated the wrong factor: it is f that is conjugated, and not g."),
            ((departures, arrivals, pairs) => Psi(arrivals, departures, Exchanged(pairs)).Conjugate(),
                "The columns are in the wrong order. vec stacks the PRM's columns, so the arrival runs fastest."),
            ((departures, arrivals, pairs) => Psi(departures, arrivals, Exchanged(pairs)),
                "Tx goes with the departures, and Rx with the arrivals."));
    }

    private static PieceFunction OfPairs() => Like<Func<Pilots, List<PositionPair>>>(
        PairsOf, seed => [Pilots(1 + seed, seed)], "A pilot's pair is pilot.Pair.");

    private static PieceFunction OfKappa() => Like<Func<CMatrix, double>>(
        Kappa, TallMatrix,
        "psi.Svd(computeVectors: false).S is a vector of the singular values, largest first. "
        + "Its entries are of type Complex, so take their Real.",
        (psi => 1 / Kappa(psi), "That is upside down: the largest singular value comes first."),
        (psi => Math.Pow(Kappa(psi), 2), "That is κ², the ratio of the powers."));

    private static PieceFunction OfSoftKappa() => Like<Func<CMatrix, double>>(
        SoftKappa, TallMatrix, "Get the singular values as in Kappa, and add up a term for each.",
        (psi => Math.Pow(SoftKappa(psi), 2), "The square root is missing."),
        (psi => Math.Sqrt(Math.Pow(SoftKappa(psi), 2) - 1), "The sum starts with the largest value's own term, 1."));

    private static PieceFunction OfNudge() => new(
        nameof(Nudge),
        "2 * random.NextDouble() - 1 lies between -1 and 1. Math.Clamp(x, region.Min.X, region.Max.X) "
        + "keeps x inside.",
        Marking.Calling(SearchChecks.OfNudge));

    private static PieceFunction OfChoosePairs() => new(
        nameof(ChoosePairs),
        "Start from new List<PositionPair>(PilotPlan.Random(count, regions, seed)), with one new Random(seed) for "
        + "all the nudges. Take the pairs in turn, and toss a coin for the antenna: its region is regions.Tx or "
        + "regions.Rx. Try each move on a copy of the list. Work out sweepRows = Psi(..., swept).QR().R once, "
        + "and score sweepRows.Stack(Psi(..., copy)).",
        Marking.Calling(SearchChecks.OfChoosePairs));

    private static PieceFunction OfSolveChannel()
    {
        static Channel ByRows(Channel right) => new(right.Departures, right.Arrivals,
            CMatrix.Build.DenseOfRowMajor(right.Prm.RowCount, right.Prm.ColumnCount, right.Prm.ToColumnMajorArray()));
        static Pilots Conjugated(Pilots pilots) =>
            [.. pilots.Select(pilot => pilot with { Value = Complex.Conjugate(pilot.Value) })];
        return Like<Func<Angles, Angles, Pilots, Channel>>(
            SolveChannel, seed => [Channel(seed).Departures, Channel(seed).Arrivals, Pilots(3 + 2 * seed, seed)],
            "Build Ψ with Psi and PairsOf, and a vector y of the pilots' values (chapter 2's Values is not "
            + "loaded here). psi.QR().Solve(y) gives γ. "
            + "Unstack it into a matrix, and return new Channel(departures, arrivals, prm).",
            ((departures, arrivals, pilots) => ByRows(SolveChannel(departures, arrivals, pilots)),
                "You filled the PRM row by row. γ holds it column by column, and a column is a departure."),
            ((departures, arrivals, pilots) =>
                new(departures, arrivals, SolveChannel(departures, arrivals, pilots).Prm.Transpose()),
                "The PRM is transposed: its rows are arrivals, and its columns departures."),
            ((departures, arrivals, pilots) => SolveChannel(departures, arrivals, Conjugated(pilots)),
                "In (17), the pilots are as received, with no conjugate."));
    }

    private static PieceFunction OfAlgorithm() => new(
        nameof(MyStrcs),
        "Follow the table. The shared pilot is the first sweep's Last(), and the second sweep starts with it, "
        + "so Skip(1) when you join them. ChoosePairs takes sounder.Regions. Return new MyResult(channel, pilots).",
        Marking.Calling(SearchChecks.OfAlgorithm));

    private static object[] TallMatrix(int seed) => [Samples.Matrix(2 + seed, 1 + (seed + 1) / 2, seed)];
}
