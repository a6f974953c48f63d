using MathNet.Numerics.Statistics;

namespace MaNotebooks.Diagnosis;

/// <summary>
/// Places that were measured more than once. The channel there is the same, so a change of phase is the bench's.
/// </summary>
internal static class Returns
{
    // What a drift must explain, in noise variances, to be believed. Chance does so about once in a million scans.
    private const double Convincing = 14;

    /// <summary>The drift that the returns show, if any.</summary>
    public static Drift? Drift(CorrectedScan scan)
    {
        Recording given = scan.Given;
        Revisit[] places = Revisit.In(given, scan.Findings.Recording);
        int repeats = places.Sum(place => place.Visits.Length - 1);
        if (repeats == 0)
            return null;

        // A phase is as reliable as its value is large, and each place has an unknown phase of its own.
        Complex[] Weighted(Func<Revisit, IEnumerable<double>> perVisit) =>
            [.. places.SelectMany(place => Centred([.. perVisit(place)], weight: place.Sizes.Average()))];
        Complex[] Shape(int index) =>
            Weighted(place => place.Visits.Select(visit => Diagnosis.Drift.Shape(index, visit, given.Visits)));

        int[] shapes = [.. Enumerable.Range(0, Math.Min(Diagnosis.Drift.MostShapes, (repeats + 1) * 2 / 3))];
        var regression = new Regression(Weighted(place => place.UnwrappedPhases()), shapes.Select(Shape), mimicked: []);

        // The returns measure the noise too: by the scatter of their sizes, and of their phases about the freest curve.
        double ofPhases = regression.Energy - regression.Solve(shapes).Explained;
        double ofSizes = places.SelectMany(place => Centred(place.Sizes, weight: 1)).Sum(value => value.Power());
        double freedom = repeats - shapes.Length / 2.0;
        double noise = Noise((ofPhases + ofSizes) / freedom, freedom, OtherNoise(places, scan.Findings));

        int[] chosen = regression.Leading(Diagnosis.Drift.ShapePenalty * noise);
        var (coefficients, explained) = regression.Solve(chosen);
        if (explained <= (Convincing + Diagnosis.Drift.ShapePenalty * chosen.Length) * noise)
            return null;

        Drift ofOscillator =
            new Drift(coefficients, given.Visits) { SeenInReturns = true }.WithError(regression, noise);
        Drift ofCable = ofOscillator with { IsDelay = true };
        return places.Sum(place => place.Agreement(given, ofCable) - place.Agreement(given, ofOscillator)) > 0
            ? ofCable
            : ofOscillator;
    }

    // A second opinion on the noise. Over a band it is what the sweeps at a place do not share, and needs no estimate.
    private static double OtherNoise(Revisit[] places, Findings found) => found.Recording.Tones > 1
        ? places.SelectMany(place => place.UnsharedPowers).Median()
        : found.NoiseShare ?? found.HeldOutNmse ?? double.PositiveInfinity;

    // The other figure is too high while the drift is in it, and the scatter of a few returns is unsure.
    private static double Noise(double scatter, double freedom, double other)
    {
        const double Rounding = 1e-12;

        // Student's t: with this allowance, chance passes the test no more often than if the noise were known.
        double allowance = freedom * (Math.Exp(Convincing / freedom) - 1) / Convincing;
        return Math.Max(scatter, Math.Min(other, allowance * scatter)) + Rounding;
    }

    private static IEnumerable<Complex> Centred(double[] values, double weight)
    {
        double mean = values.Average();
        return values.Select(value => new Complex(weight * (value - mean), 0));
    }
}
