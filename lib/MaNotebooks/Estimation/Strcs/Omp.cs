namespace MaNotebooks.Estimation;

/// <summary>
/// Steps 1 and 2 of STRCS: orthogonal matching pursuit over the angle grid (Sections III-A and III-B).
/// </summary>
public static class Omp
{
    // What is left of a vector below this share of its length is rounding.
    internal const double Negligible = 1e-12;

    /// <summary>Step 1: the angles of departure from a transmit sweep.</summary>
    /// <param name="sweep">M pilots, with the receiver still.</param>
    /// <param name="paths">
    /// How many to pick. OMP stops early only when nothing is left to explain, as for a fixed antenna.
    /// </param>
    /// <param name="gridSize">G.</param>
    public static OmpResult FindDepartures(Sweep sweep, int paths = 4, int gridSize = 200) =>
        Pursue(sweep, Side.Transmit, paths, gridSize);

    /// <summary>Step 2: the angles of arrival from a receive sweep.</summary>
    /// <param name="sweep">N pilots, with the transmitter still.</param>
    /// <param name="paths">
    /// How many to pick. OMP stops early only when nothing is left to explain, as for a fixed antenna.
    /// </param>
    /// <param name="gridSize">G.</param>
    public static OmpResult FindArrivals(Sweep sweep, int paths = 4, int gridSize = 200) =>
        Pursue(sweep, Side.Receive, paths, gridSize);

    private static OmpResult Pursue(Sweep sweep, Side side, int paths, int gridSize)
    {
        Require.That(sweep.Side == side,
            "Departures come from a transmit sweep and arrivals from a receive sweep; this sweep is the other kind.");
        Require.Between(paths, 1, Limits.EstimatedPaths, "The number of paths");
        using var search = PeakSearch.For(sweep.Layout, gridSize);
        using var residual = new OmpResidual(sweep, paths);
        List<VirtualAngle> angles = [];
        List<double> powers = [residual.MeanPower];
        while (angles.Count < paths && (angles.Count == 0 || !residual.IsExhausted))
        {
            VirtualAngle strongest = search.Strongest(residual.Values);
            if (!residual.ProjectOut(strongest))
                break;
            angles.Add(strongest);
            powers.Add(residual.MeanPower);
        }

        return new OmpResult(sweep, gridSize, angles, powers);
    }
}
