using System.Diagnostics.CodeAnalysis;
using MathNet.Numerics.LinearAlgebra;

namespace MaNotebooks.Display.Pieces;

/// <summary>
/// The pieces of STRCS, word for word as the chapters work them. Compiled, they are what a reader's are checked
/// against. As text, they stand in for those that fail, and so still call the reader's other pieces.
/// </summary>
[SuppressMessage("Performance", "CA1826", Justification = "The chapters teach Last().")]
internal static class WorkedPieces
{
    // Piece: the field response, equations (2) and (3).
    // Returns an entry for each path: its factor at this position.
    public static Vector<Complex> FieldResponse(IReadOnlyList<VirtualAngle> angles, Position at)
    {
        var response = CreateVector.Dense<Complex>(angles.Count);
        for (int path = 0; path < angles.Count; path++)
        {
            double rho = at.X * angles[path].Theta + at.Y * angles[path].Phi;
            response[path] = Complex.FromPolarCoordinates(1, 2 * Math.PI * rho);
        }
        return response;
    }

    // Piece: the channel between two positions, equation (4).
    // Returns h(t, r), for a transmitter at t and a receiver at r.
    public static Complex ChannelAt(Channel channel, Position t, Position r)
    {
        var g = FieldResponse(channel.Departures, t);
        var f = FieldResponse(channel.Arrivals, r);
        return f.ConjugateDotProduct(channel.Prm * g);
    }

    // Piece: the measurements of step 1.
    // Returns a pilot from each transmit position, in order, with the receiver standing still.
    public static IReadOnlyList<Pilot> MeasureTransmitSweep(
        ISounder sounder, IReadOnlyList<Position> positions, Position receiver)
    {
        var pairs = new List<PositionPair>();
        foreach (Position transmitter in positions)
            pairs.Add(new PositionPair(transmitter, receiver));
        return sounder.Measure(pairs);
    }

    // Returns the pilots' values as a vector, just as they were received.
    public static Vector<Complex> Values(IReadOnlyList<Pilot> pilots)
    {
        var values = CreateVector.Dense<Complex>(pilots.Count);
        for (int m = 0; m < pilots.Count; m++)
            values[m] = pilots[m].Value;
        return values;
    }

    // Piece: the steering vector, equation (8).
    // Returns an entry for each position: the factor there of a wave at this angle.
    public static Vector<Complex> SteeringVector(IReadOnlyList<Position> positions, VirtualAngle angle)
    {
        var a = CreateVector.Dense<Complex>(positions.Count);
        for (int m = 0; m < positions.Count; m++)
        {
            double rho = positions[m].X * angle.Theta + positions[m].Y * angle.Phi;
            a[m] = Complex.FromPolarCoordinates(1, -2 * Math.PI * rho);
        }
        return a;
    }

    // Piece: the type of an atom. It is given, and there is nothing to write.
    // An atom is a candidate angle, with its steering vector.
    public sealed record Atom(VirtualAngle Angle, Vector<Complex> Vector);

    // Piece: the dictionary, with an atom for each angle of the grid.
    // Returns all G × G atoms, in any order. G is gridSize.
    public static List<Atom> BuildDictionary(IReadOnlyList<Position> positions, int gridSize)
    {
        var dictionary = new List<Atom>();
        for (int row = 1; row <= gridSize; row++)
        {
            for (int column = 1; column <= gridSize; column++)
            {
                double theta = -1 + 2.0 * column / gridSize;
                double phi = -1 + 2.0 * row / gridSize;
                var angle = new VirtualAngle(theta, phi);
                dictionary.Add(new Atom(angle, SteeringVector(positions, angle)));
            }
        }
        return dictionary;
    }

    // Piece: OMP's pick.
    // Returns the atom whose correlation with the residual is largest in size.
    public static Atom BestAtom(List<Atom> dictionary, Vector<Complex> residual)
    {
        Atom best = dictionary[0];
        double highest = 0;
        foreach (Atom atom in dictionary)
        {
            double score = atom.Vector.ConjugateDotProduct(residual).Magnitude;
            if (score > highest)
            {
                best = atom;
                highest = score;
            }
        }
        return best;
    }

    // Piece: OMP, and step 1.
    // Returns the angles of the atoms that OMP picks to explain y, in the order of picking.
    public static List<VirtualAngle> Pursue(List<Atom> dictionary, Vector<Complex> y, int picks)
    {
        var angles = new List<VirtualAngle>();
        var columns = new List<Vector<Complex>>();
        var residual = y;
        for (int pick = 0; pick < picks; pick++)
        {
            Atom best = BestAtom(dictionary, residual);
            angles.Add(best.Angle);
            columns.Add(best.Vector);

            var picked = CreateMatrix.DenseOfColumnVectors(columns);
            var weights = picked.QR().Solve(y);
            residual = y - picked * weights;
        }
        return angles;
    }

    // Returns the picks for the transmitter's sweep, whose pilots obey (10).
    public static List<VirtualAngle> FindDepartures(List<Atom> dictionary, IReadOnlyList<Pilot> sweep, int picks)
    {
        return Pursue(dictionary, Values(sweep).Conjugate(), picks);    // equation (10)
    }

    // Piece: step 2, which starts from the last pilot of step 1.
    // Returns a pilot for each receive position, in order. The transmitter stays where it was
    // for the shared pilot. That is the pilot of position 0, which is not measured again.
    public static List<Pilot> MeasureReceiveSweep(ISounder sounder, IReadOnlyList<Position> positions, Pilot shared)
    {
        var pairs = new List<PositionPair>();
        for (int n = 1; n < positions.Count; n++)
            pairs.Add(new PositionPair(shared.Tx, positions[n]));

        var sweep = new List<Pilot> { shared };
        sweep.AddRange(sounder.Measure(pairs));
        return sweep;
    }

    // Returns the picks for the receiver's sweep, whose pilots obey (14).
    public static List<VirtualAngle> FindArrivals(List<Atom> dictionary, IReadOnlyList<Pilot> sweep, int picks)
    {
        return Pursue(dictionary, Values(sweep), picks);    // equation (14)
    }

    // Piece: the measurement matrix, equations (16) and (17). It has a row for each pair.
    // Its columns are in the order of vec: all arrivals of departure 0, then those of departure 1.
    public static Matrix<Complex> Psi(IReadOnlyList<VirtualAngle> departures, IReadOnlyList<VirtualAngle> arrivals,
        IReadOnlyList<PositionPair> pairs)
    {
        var psi = CreateMatrix.Dense<Complex>(pairs.Count, departures.Count * arrivals.Count);
        for (int row = 0; row < pairs.Count; row++)
        {
            var g = FieldResponse(departures, pairs[row].Tx);
            var f = FieldResponse(arrivals, pairs[row].Rx);
            for (int p = 0; p < g.Count; p++)
            {
                for (int q = 0; q < f.Count; q++)
                    psi[row, p * f.Count + q] = g[p] * Complex.Conjugate(f[q]);
            }
        }
        return psi;
    }

    // Returns the pilots' pairs of positions, in order.
    public static List<PositionPair> PairsOf(IReadOnlyList<Pilot> pilots)
    {
        var pairs = new List<PositionPair>();
        foreach (Pilot pilot in pilots)
            pairs.Add(pilot.Pair);
        return pairs;
    }

    // Piece: the condition number.
    // Returns κ of a matrix that has at least as many rows as columns.
    public static double Kappa(Matrix<Complex> psi)
    {
        var singularValues = psi.Svd(computeVectors: false).S;    // largest first
        return singularValues.First().Real / singularValues.Last().Real;
    }

    // Piece: the guide and the move of the search.
    // Returns the soft κ, for any number of singular values.
    public static double SoftKappa(Matrix<Complex> psi)
    {
        var singularValues = psi.Svd(computeVectors: false).S;
        double sum = 0;
        foreach (Complex s in singularValues)
            sum += Math.Pow(singularValues[0].Real / s.Real, 2);
        return Math.Sqrt(sum);
    }

    // Returns a random position near this one. On each axis it moves by up to 0.4 wavelengths,
    // either way, and stops at the edge of the region.
    public static Position Nudge(Position from, Region region, Random random)
    {
        double reach = 0.4;    // wavelengths: enough to turn a phase a good way, but not right round
        double x = from.X + reach * (2 * random.NextDouble() - 1);
        double y = from.Y + reach * (2 * random.NextDouble() - 1);
        return new Position(    // Clamp keeps it inside the region
            Math.Clamp(x, region.Min.X, region.Max.X), Math.Clamp(y, region.Min.Y, region.Max.Y));
    }

    // Piece: choosing the extra pairs, problem (20).
    // Returns `count` extra pairs that give a low soft κ, together with the swept ones.
    // It starts from random pairs. Then, 800 times, it nudges one antenna of one pair, and keeps
    // the move if that lowers the soft κ. The same seed gives the same pairs.
    public static List<PositionPair> ChoosePairs(
        IReadOnlyList<VirtualAngle> departures, IReadOnlyList<VirtualAngle> arrivals,
        IReadOnlyList<PositionPair> swept, int count, RegionPair regions, int seed)
    {
        var random = new Random(seed);
        var sweepRows = Psi(departures, arrivals, swept).QR().R;

        var best = new List<PositionPair>(PilotPlan.Random(count, regions, seed));
        double lowest = SoftKappa(sweepRows.Stack(Psi(departures, arrivals, best)));
        for (int attempt = 0; attempt < 800; attempt++)
        {
            int k = attempt % count;
            var changed = new List<PositionPair>(best);    // a copy
            if (random.NextDouble() < 0.5)
                changed[k] = best[k] with { Tx = Nudge(best[k].Tx, regions.Tx, random) };
            else
                changed[k] = best[k] with { Rx = Nudge(best[k].Rx, regions.Rx, random) };

            double score = SoftKappa(sweepRows.Stack(Psi(departures, arrivals, changed)));
            if (score < lowest)
            {
                best = changed;
                lowest = score;
            }
        }
        return best;
    }

    // Piece: the PRM by least squares, equation (19).
    // Returns the channel that has these angles, and the PRM that fits the pilots best.
    public static Channel SolveChannel(IReadOnlyList<VirtualAngle> departures, IReadOnlyList<VirtualAngle> arrivals,
        IReadOnlyList<Pilot> pilots)
    {
        var psi = Psi(departures, arrivals, PairsOf(pilots));
        var y = CreateVector.Dense<Complex>(pilots.Count);
        for (int i = 0; i < pilots.Count; i++)
            y[i] = pilots[i].Value;

        var gamma = psi.QR().Solve(y);    // needs full rank

        var prm = CreateMatrix.Dense<Complex>(arrivals.Count, departures.Count);
        for (int p = 0; p < departures.Count; p++)
        {
            for (int q = 0; q < arrivals.Count; q++)
                prm[q, p] = gamma[p * arrivals.Count + q];
        }
        return new Channel(departures, arrivals, prm);
    }

    // Piece: Algorithm 1.
    public sealed record MyResult(Channel Channel, List<Pilot> Pilots);

    // Returns the estimate, and every pilot once, in the order of measuring. Both antennas sweep
    // the layout, and the receiver waits at its first position during step 1.
    public static MyResult MyStrcs(ISounder sounder, IReadOnlyList<Position> layout, List<Atom> dictionary,
        int picks = 4, int extraPairs = 16, int seed = 0)
    {
        // Line 1
        var first = MeasureTransmitSweep(sounder, layout, receiver: layout[0]);
        var second = MeasureReceiveSweep(sounder, layout, shared: first.Last());
        var pilots = new List<Pilot>(first);
        pilots.AddRange(second.Skip(1));    // the shared pilot counts once

        // Line 2
        var departures = FindDepartures(dictionary, first, picks);
        var arrivals = FindArrivals(dictionary, second, picks);

        // Lines 3 and 4
        var swept = PairsOf(pilots);
        var pairs = ChoosePairs(departures, arrivals, swept, extraPairs, sounder.Regions, seed);
        pilots.AddRange(sounder.Measure(pairs));

        // Lines 5 to 7
        Channel estimate = SolveChannel(departures, arrivals, pilots);
        return new MyResult(estimate, pilots);
    }
}
