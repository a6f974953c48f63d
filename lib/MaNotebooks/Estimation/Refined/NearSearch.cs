using System.Numerics;
using static MaNotebooks.Kernels.Lanes;

namespace MaNotebooks.Estimation;

/// <summary>
/// Looks in a residual for a source so near that no plane wave resembles it, over directions and ranges together.
/// It serves where one antenna is fixed.
/// </summary>
internal sealed class NearSearch
{
    // Waves evaluated in one search. Past it, fewer pilots are searched.
    private const double Budget = 1.2e7;
    private const int MostRanges = 12, FewestRows = 100;

    private readonly Side side;
    private readonly VirtualAngle[] angles;
    private readonly double[] inverseRanges, thetas, phis;
    private readonly (int Row, Position At)[] samples;

    public NearSearch(Observations data)
    {
        side = data.Covered.Tx.IsFixed ? Side.Receive : Side.Transmit;
        Region region = data.Covered.On(side);
        angles = AngleSampling.Visible(region);
        int padding = -angles.Length & (Width - 1);
        thetas = [.. angles.Select(angle => angle.Theta), .. new double[padding]];
        phis = [.. angles.Select(angle => angle.Phi), .. new double[padding]];

        // From one range to the next, the phase in the corners changes by about half a turn.
        double step = 4 / (region.Width * region.Width + region.Height * region.Height);
        int count = (int)Math.Clamp(0.7 * Ranges.Largest(region) / step, 1, MostRanges);
        inverseRanges = [.. Enumerable.Range(0, count + 1).Select(i => Math.Min(i * step, Ranges.Largest(region)))];

        int rows = (int)Math.Min(data.Count, Math.Max(FewestRows, Budget / angles.Length / inverseRanges.Length));
        Position At(int row) => side == Side.Transmit ? data.Pairs[row].Tx : data.Pairs[row].Rx.Negated;
        samples = [.. data.SomeRows(rows).Select(row => (row, At(row)))];
    }

    /// <summary>The wave that matches the residual best, with the power of its correlation.</summary>
    public (PathEnd Departure, PathEnd Arrival, double Power) Strongest(Complex[] residual)
    {
        (PathEnd End, double Power) best = (default, -1);
        foreach (double inverseRange in inverseRanges)
        {
            using SplitMatrix sums = Correlate(residual, inverseRange);
            for (int i = 0; i < angles.Length; i++)
            {
                if (sums[0, i].Power() > best.Power)
                    best = (new PathEnd(angles[i], inverseRange), sums[0, i].Power());
            }
        }

        return side == Side.Transmit ? (best.End, default, best.Power) : (default, best.End, best.Power);
    }

    // The phase of SphericalWave, for a vector of directions at a time.
    private SplitMatrix Correlate(Complex[] residual, double inverseRange)
    {
        var sums = new SplitMatrix(1, thetas.Length);
        foreach (var (row, at) in samples)
        {
            Complex value = residual[row] / samples.Length;
            Vector<double> curve = new(inverseRange * (at.X * at.X + at.Y * at.Y));
            for (nint i = 0; i < thetas.Length; i += Width)
            {
                Vector<double> excess = 2 * (Load(thetas, i) * at.X + Load(phis, i) * at.Y) - curve;
                Vector<double> distance = Vector.SquareRoot(Vector.Abs(Vector<double>.One - excess * inverseRange));
                var (sin, cos) = Phasors.SinCosOfTurns(excess / (Vector<double>.One + distance));
                Store(Load(sums.Re, i) + cos * value.Real + sin * value.Imaginary, sums.Re, i);
                Store(Load(sums.Im, i) + cos * value.Imaginary - sin * value.Real, sums.Im, i);
            }
        }

        return sums;
    }
}
