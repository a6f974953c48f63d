namespace MaNotebooks.Estimation;

/// <summary>
/// Even tones cannot tell delays a period apart. The choice changes nothing at the tones, but everything between them.
/// </summary>
internal static class DelayWindow
{
    // How much likelier it must be that a cable has pushed the rays across the end of the period.
    private const double Odds = 300;

    /// <summary>The fit with every delay in one period: the first, unless the rays plainly straddle its end.</summary>
    public static BandFit Unwrapped(BandFit fit)
    {
        BandObservations data = fit.Data;
        if (!data.Grid.IsEven || fit.Count == 0)
            return fit;
        double period = data.Grid.Period;
        double From(double start, double delay) => delay - period * Math.Floor((delay - start) / period);
        double[] delays = [.. fit.Paths.Select(path => From(data.EarliestDelay, path.Delay)).Order()];
        double first = data.GivenEarliestDelay is null && AfterWidestGap(delays, period) is { } after ? after : data.EarliestDelay;

        DelayedPath[] paths = [.. fit.Paths.Select(path => path with { Delay = From(first, path.Delay) })];
        return paths.SequenceEqual(fit.Paths) ? fit
            : BandRefinement.Roughly(fit.With(paths.Zip(fit.Rays, (path, ray) => (path, ray.Power))));
    }

    // Rays drawn evenly from a span are likelier the shorter that span is.
    private static double? AfterWidestGap(double[] delays, double period)
    {
        if (delays.Length < 2)
            return null;
        var (before, after) = delays.Zip(delays.Skip(1)).MaxBy(gap => gap.Second - gap.First);
        double straddling = period - (after - before), plain = delays[^1] - delays[0];
        return (delays.Length - 1) * Math.Log(plain / straddling) > Math.Log(Odds) ? (before + after) / 2 : null;
    }
}
