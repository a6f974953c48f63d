namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// Looks in a residual for a source so near that no plane wave resembles it, over directions and ranges together.
/// It serves where one antenna is fixed.
/// </summary>
internal sealed class NearSearch
{
    // Waves evaluated in one search. Past it, fewer pilots are searched.
    private const double Budget = 1.2e7;
    private const int MostRanges = 12, FewestRows = 100;

    // Of the largest inverse range. The fit can take a source the rest of the way.
    private const double SearchedShare = 0.7;

    private readonly Side side;
    private readonly VirtualAngle[] angles;
    private readonly double[] inverseRanges;
    private readonly int[] rows;
    private readonly Position[] positions;

    public NearSearch(Observations data)
    {
        side = data.Covered.Tx.IsFixed ? Side.Receive : Side.Transmit;
        Region region = data.Covered.On(side);
        angles = AngleSampling.Visible(region);

        // From one range to the next, the phase in the corners changes by about half a turn.
        double step = 4 / (region.Width * region.Width + region.Height * region.Height);
        double largest = data.Aperture.LargestInverseRange(side);
        int steps = (int)Math.Clamp(SearchedShare * largest / step, 1, MostRanges);
        inverseRanges = [.. Enumerable.Range(0, steps + 1).Select(i => Math.Min(i * step, largest))];

        double affordableRows = Math.Max(FewestRows, Budget / angles.Length / inverseRanges.Length);
        rows = data.SomeRows((int)Math.Min(data.Count, affordableRows));
        positions = [.. rows.Select(row => data.Pairs[row].AlongPath(side))];
    }

    /// <summary>The wave that matches the residual best.</summary>
    public Peak Strongest(Complex[] residual)
    {
        Complex[] values = [.. rows.Select(row => residual[row] / rows.Length)];
        var powers = new double[angles.Length];
        (PathEnd End, double Power) best = (default, -1);
        foreach (double inverseRange in inverseRanges)
        {
            Screening.NearPowers(values, new(positions, angles), inverseRange, powers);
            var (index, power) = HighestValues.Of(powers, 1).First();
            if (power > best.Power)
                best = (new PathEnd(angles[index], inverseRange), power);
        }

        return side == Side.Transmit ? new(best.End, default, best.Power) : new(default, best.End, best.Power);
    }
}
