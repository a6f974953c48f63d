namespace MaNotebooks.Channels;

/// <summary>
/// Averages over the λ/5 cells of a region without visiting them all. A plane wave is a factor in x times a factor
/// in y, so the mean of a product of two of them is a product of two short sums.
/// </summary>
internal static class RegionAverage
{
    /// <summary>The mean of conj(eᵢ) eₖ, where eᵢ = exp(j 2π sign position · angleᵢ).</summary>
    public static SplitMatrix Gram(IReadOnlyList<VirtualAngle> angles, Region region, int sign)
    {
        var gram = new SplitMatrix(angles.Count, angles.Count);
        var (columns, rows) = region.CellCounts;
        Position centre = region.Centre;
        for (int i = 0; i < angles.Count; i++)
        {
            for (int k = i; k < angles.Count; k++)
            {
                var gap = new VirtualAngle(sign * (angles[k].Theta - angles[i].Theta), sign * (angles[k].Phi - angles[i].Phi));
                gram[i, k] = gap.ResponseAt(centre) * Dirichlet(gap.Theta * region.Width / columns, columns)
                    * Dirichlet(gap.Phi * region.Height / rows, rows);
            }
        }

        Hermitian.Mirror(gram);
        return gram;
    }

    /// <summary>The means of 1, u and u², times exp(j 2π u frequency), over cell centres u along one axis, measured from its middle.</summary>
    public static Complex[] Moments(double frequency, double extent, int cells)
    {
        // Far more cells than this only repeat the same integral more finely.
        const int MostCells = 4096;
        cells = Math.Min(cells, MostCells);
        Complex[] sums = new Complex[3];
        double step = extent / cells, u = (step - extent) / 2;
        Complex wave = Complex.FromPolarCoordinates(1.0 / cells, Math.Tau * u * frequency),
            turn = Complex.FromPolarCoordinates(1, Math.Tau * step * frequency);
        for (int i = 0; i < cells; i++, u += step, wave *= turn)
            (sums[0], sums[1], sums[2]) = (sums[0] + wave, sums[1] + u * wave, sums[2] + u * u * wave);
        return sums;
    }

    /// <summary>The mean of |h|² over both regions, for a channel with a dense gain matrix.</summary>
    public static double Power(IReadOnlyList<VirtualAngle> departures, IReadOnlyList<VirtualAngle> arrivals, SplitMatrix prm, RegionPair regions)
    {
        using SplitMatrix transmit = Gram(departures, regions.Tx, -1), receive = Gram(arrivals, regions.Rx, -1);
        using SplitMatrix left = new(prm.Rows, prm.Columns), both = new(prm.Rows, prm.Columns);
        Products.Multiply(receive, prm, left);
        Products.Multiply(left, transmit, both);
        return Math.Max(0, Hermitian.TraceOfProduct(prm, both));
    }

    /// <summary>The mean of |h|² over both regions, in units of scale².</summary>
    public static double Power(Channel channel, RegionPair regions, double scale = 1)
    {
        using var prm = new SplitMatrix(channel.Arrivals.Count, channel.Departures.Count);
        foreach (var (link, gain) in channel.Paths.Links.Zip(channel.Gains))
            prm[link.Arrival, link.Departure] = gain / scale;
        return Power(channel.Departures, channel.Arrivals, prm, regions);
    }

    // The mean of exp(j 2π turns m) over count values of m that are one apart and centred on zero.
    private static double Dirichlet(double turns, int count)
    {
        double whole = Math.Round(turns), rest = turns - whole, sign = whole * (count - 1) % 2 == 0 ? 1 : -1;
        return rest == 0 ? sign : sign * double.SinPi(count * rest) / (count * double.SinPi(rest));
    }
}
