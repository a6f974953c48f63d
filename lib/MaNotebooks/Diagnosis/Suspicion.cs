namespace MaNotebooks.Evaluation;

/// <summary>The two tests of a fault that touches every row: a cheap one on the residual, then a new estimate.</summary>
internal static class Suspicion
{
    // In noise variances. Noise alone gives one pattern half a variance, on average.
    private const double WorthALook = 10;

    private const double ShareOfLeftOut = 0.2;

    // In nats: what a correction must gain, and what each of its numbers costs.
    private const double Convincing = 8, ParameterPrice = 2;

    // In nats too: the cost of a path's angles, of a diffuse part's shape, and of each gain that a fit is free to choose.
    private const double PathPrice = 3, DiffusePrice = 20, GainPrice = 1.5;

    /// <summary>The view in which a fault explains most, in noise variances, if that is worth a new estimate.</summary>
    public static Comparison? ClearestView(Comparison[] views, Func<Comparison, double> explained)
    {
        // A coarse view also leaves out weak paths, and a pattern explains a little of those by chance.
        double Least(Comparison view)
        {
            double leftOut = view.Rows.Length * (1 - views[0].Noise / view.Noise);
            return Math.Max(WorthALook, ShareOfLeftOut * leftOut);
        }

        return views.Select(view => (View: view, Score: explained(view) / view.Noise))
            .Where(seen => seen.Score > Least(seen.View))
            .OrderByDescending(seen => seen.Score)
            .Select(seen => seen.View)
            .FirstOrDefault();
    }

    /// <summary>Whether the corrected pilots have a far simpler or closer explanation than they had before.</summary>
    public static bool IsBorneOut(Mending before, Mending after, int parameters) =>
        Cost(before) - Cost(after) > Convincing + ParameterPrice * parameters;

    // Minus the log likelihood of the pilots, each as the others predict it, plus a price for the model's freedom.
    private static double Cost(Mending mending)
    {
        const int SampledPairs = 500, GainsPerPath = 2;
        Pilot[] pilots = mending.Kept();
        RefinedResult fit = mending.Fit;

        // A fit's residual is as far below the noise as its error on a new pilot is above it.
        double residual = Math.Max(Nmse.OnPilots(pilots, fit.Estimate), fit.NoiseShare / pilots.Length);
        double errorOnNewPilot = Math.Max(residual, fit.NoiseShare * fit.NoiseShare / residual);

        // Each gain that a fit is free to choose adds one pilot's worth of noise to its error at the pilots.
        PositionPair[] sample = [.. mending.Corrected(mending.SampledRows(SampledPairs)).Select(pilot => pilot.Pair)];
        double freeGains = fit.DiffuseShare > 0
            ? pilots.Length * Math.Min(1, fit.ExpectedNmseAt(sample).Average() / fit.NoiseShare)
            : GainsPerPath * fit.Paths.Count;
        double price = PathPrice * fit.Paths.Count + (fit.DiffuseShare > 0 ? DiffusePrice : 0) + GainPrice * freeGains;
        return pilots.Length * Math.Log(errorOnNewPilot) + price;
    }
}
