using MathNet.Numerics.Statistics;

namespace MaNotebooks.Evaluation;

/// <summary>Whole sweeps that went wrong: a dropout, a glitch, or a stage that was still moving.</summary>
internal static class SweepOutliers
{
    private const int FewestSweeps = 12;

    // A sweep is an outlier only if the estimate fits the usual sweep to this share, and it is this much worse than usual.
    private const double WellFitted = 0.1, TimesUsual = 15;

    // It must also be missed by this share of the usual sweep's power. The peak of a beam is not, though it is missed most.
    private const double Gross = 0.2;

    /// <summary>Sweeps that are suspect before any estimate: far stronger than all but a few others.</summary>
    public static int[] Wild(FrequencySweep[] visits)
    {
        const int Few = 3;
        const double TimesOthers = 10;
        if (visits.Length < FewestSweeps)
            return [];
        double others = visits.Select(Power).OrderDescending().ElementAt(Few);
        return [.. Enumerable.Range(0, visits.Length).Where(row => Power(visits[row]) > TimesOthers * others)];
    }

    /// <summary>The few sweeps that an estimate misses far worse than the others, if it is to be judged without them.</summary>
    public static int[] Suspects(FrequencySweep[] visits, FrequencySweep[] residuals) =>
        Missed(visits, residuals, wellFitted: 0.5, timesUsual: 3, Gross / 4);

    /// <summary>The sweeps that a good estimate plainly misses.</summary>
    public static int[] Confirmed(FrequencySweep[] visits, FrequencySweep[] residuals) => Missed(visits, residuals, WellFitted, TimesUsual, Gross);

    public static double Power(FrequencySweep visit) => visit.Energy / visit.Values.Length;

    private static int[] Missed(FrequencySweep[] visits, FrequencySweep[] residuals, double wellFitted, double timesUsual, double gross)
    {
        double usualPower = visits.Select(Power).Median(), usualMiss = residuals.Select(Power).Median();
        if (visits.Length < FewestSweeps || usualMiss > wellFitted * usualPower)
            return [];
        bool IsMissed(int row) =>
            Power(residuals[row]) > Math.Max(timesUsual * usualMiss, gross * Math.Max(usualPower, Power(visits[row]) / 4));
        var missed = Enumerable.Range(0, visits.Length).Where(IsMissed).OrderByDescending(row => Power(residuals[row]));
        return [.. missed.Take(visits.Length / 6).Order()];
    }
}
