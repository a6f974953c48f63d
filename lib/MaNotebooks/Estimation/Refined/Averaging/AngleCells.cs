namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// Every departure with every arrival, at two a beam width, and how each such cell learns its power from its
/// neighbours. They are in the order of γ = vec(Σ).
/// </summary>
internal sealed class AngleCells
{
    // One cell's gain is a single draw, which says little of its variance, so this many are pooled.
    private const double PoolSize = 3;

    // In a plane, power often lies in bands such as the horizon, so a cell's row and column have this much of a say.
    private const double BandShare = 0.3;

    private readonly VirtualAngle[] departures, arrivals;
    private readonly CellAxis[] axes;

    public AngleCells(RegionPair regions)
    {
        (departures, arrivals) = (AngleSampling.Visible(regions.Tx), AngleSampling.Visible(regions.Rx));
        CellAxis[] Of(VirtualAngle[] angles, int run) =>
            [new(angles, at => at.Theta, at => at.Phi, run), new(angles, at => at.Phi, at => at.Theta, run)];
        axes = [.. Of(departures, arrivals.Length).Concat(Of(arrivals, 1)).Where(axis => axis.Length > 1)];
    }

    public long Count => (long)departures.Length * arrivals.Length;

    /// <summary>Some cells' waves.</summary>
    public PathSet Waves(int[] cells)
    {
        int[] sent = [.. cells.Select(cell => cell / arrivals.Length).Distinct().Order()];
        int[] received = [.. cells.Select(cell => cell % arrivals.Length).Distinct().Order()];
        Link LinkOf(int cell) =>
            new(Array.BinarySearch(sent, cell / arrivals.Length), Array.BinarySearch(received, cell % arrivals.Length));
        return new(
            [.. sent.Select(i => departures[i])], [.. received.Select(i => arrivals[i])], [.. cells.Select(LinkOf)]);
    }

    /// <summary>Some rays' powers, each spread around its nearest cell, and a power that all the cells share.</summary>
    public double[] Spread(PathSet rays, IEnumerable<double> powers, double evenPower)
    {
        int Nearest(VirtualAngle[] angles, PathEnd end) =>
            angles.Index().MinBy(one => one.Item.DistanceTo(end.Angle)).Index;
        var spread = new double[Count];
        foreach (var ((departure, arrival), power) in rays.Rays().Zip(powers))
            spread[Nearest(departures, departure) * arrivals.Length + Nearest(arrivals, arrival)] += power / PoolSize;
        Pool(spread);
        foreach (ref double variance in spread.AsSpan())
            variance += evenPower / spread.Length;
        return spread;
    }

    /// <summary>|aᴴ v|² for each cell's wave a, and values v at some pairs.</summary>
    public double[] Correlations(PositionPair[] pairs, Complex[] values)
    {
        using var row = new SplitMatrix(1, values.Length);
        for (int i = 0; i < values.Length; i++)
            row[0, i] = values[i];
        WaveFamily sent = new([.. pairs.Select(pair => pair.Tx)], departures);
        WaveFamily received = new([.. pairs.Select(pair => pair.Rx)], arrivals);
        var powers = new double[Count];
        Screening.AddPowers(row, sent, received, powers);
        return powers;
    }

    /// <summary>
    /// MacKay's update of each cell's variance, |μ|² / γ, with both summed over its neighbours. It overwrites both.
    /// </summary>
    /// <param name="powers">|μ|²: the power of each cell's likeliest gain.</param>
    /// <param name="settled">γ: how far the pilots, and not the prior, have settled that gain, from 0 to 1.</param>
    public double[] Variances(double[] powers, double[] settled)
    {
        double[]? banded = axes.Length == 2 ? Banded(powers, settled) : null;
        Pool(powers);
        Pool(settled);
        double[] local = Ratios(powers, settled);
        return banded is null
            ? local
            : [.. local.Zip(banded, (near, band) => Math.Pow(near, 1 - BandShare) * Math.Pow(band, BandShare))];
    }

    private static double[] Ratios(double[] tops, double[] bottoms)
    {
        var ratios = new double[tops.Length];
        for (int i = 0; i < ratios.Length; i++)
            ratios[i] = tops[i] / (bottoms[i] + double.Epsilon);
        return ratios;
    }

    // The same update for a spectrum that is a row's power times a column's.
    private double[] Banded(double[] powers, double[] settled)
    {
        double[] Along(CellAxis axis) => Ratios(axis.BandSums(powers), axis.BandSums(settled));
        double[] shape = [.. Along(axes[0]).Zip(Along(axes[1]), (across, up) => across * up)];
        double level =
            powers.Sum() / (shape.Zip(settled, (variance, share) => variance * share).Sum() + double.Epsilon);
        return [.. shape.Select(variance => level * variance)];
    }

    // Along each axis the weights are (share, 1, share), and over all the axes they add up to the pool's size.
    private void Pool(double[] values)
    {
        double share = (Math.Pow(PoolSize, 1.0 / axes.Length) - 1) / 2;
        var before = new double[values.Length];
        foreach (CellAxis axis in axes)
        {
            values.CopyTo(before, 0);
            axis.AddNeighbours(before, share, values);
        }
    }
}
