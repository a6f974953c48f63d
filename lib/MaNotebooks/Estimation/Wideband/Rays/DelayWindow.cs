namespace MaNotebooks.Estimation.Wideband;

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
        double[] found = fit.Paths.Delays!;
        double[] From(double start) =>
            [.. found.Select(delay => delay - period * Math.Floor((delay - start) / period))];

        double[] delays = From(data.EarliestDelay);
        if (data.GivenEarliestDelay is null && StraddledGap([.. delays.Order()], period) is { } start)
            delays = From(start);
        return delays.SequenceEqual(found) ? fit : fit.With(fit.Paths with { Delays = delays }).RoughlyRefined();
    }

    // The middle of the widest gap, if the rays are far likelier to lie around it. The likelihood of L rays drawn
    // evenly from a span falls as the span to the power L − 1.
    private static double? StraddledGap(double[] delays, double period)
    {
        if (delays.Length < 2)
            return null;

        var (before, after) = delays.Zip(delays.Skip(1)).MaxBy(gap => gap.Second - gap.First);
        double straddlingSpan = period - (after - before), plainSpan = delays[^1] - delays[0];
        double logOdds = (delays.Length - 1) * Math.Log(plainSpan / straddlingSpan);
        return logOdds > Math.Log(Odds) ? (before + after) / 2 : null;
    }
}
