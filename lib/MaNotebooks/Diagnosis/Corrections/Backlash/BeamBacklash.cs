using MaNotebooks.Estimation.Refined;

namespace MaNotebooks.Diagnosis;

/// <summary>
/// Finds a difference between the two directions of a serpentine, in a scan of a beam: of phase, as from a cable that
/// flexes, or of position, as from backlash. No few paths explain a beam, so it is found as the offset that would make
/// the field smoothest.
/// </summary>
internal static class BeamBacklash
{
    // The cost is cubic in the visits. Those around the beam's peak say the most.
    private const int MostVisits = 500;

    // In variances of the offset's estimate, halved as in a regression: five standard errors.
    private const double Convincing = 12.5;

    // A smooth field: a bell of angles around broadside, with noise 20 dB down.
    private const double SmoothWidth = 0.25, SmoothNoise = 0.01;

    /// <summary>Null if the route cannot show one, or there is none that does harm.</summary>
    public static CorrectedScan? Correct(CorrectedScan scan)
    {
        if (scan.Backlash is not null || !scan.Findings.Recording.IsBeam || !scan.Findings.LearnedAnything)
            return null;

        BacklashRegressor[] regressors = [.. BacklashRegressor.VisibleOn(scan.Given.Pilots).Where(one => !one.AtRest)];
        if (regressors.Length == 0)
            return null;

        var sample = new FitResidual(scan, AroundPeak(scan));
        Complex[] values = [.. sample.Model.Zip(sample.Residual, Complex.Add)];
        Complex[][] patterns = [.. regressors.Select(regressor => regressor.Pattern(sample))];
        using SplitMatrix factor = SmoothCovariance([.. sample.Entries.Select(entry => entry.Pair)]);
        var regression = new Regression(Whitened(factor, values), patterns.Select(one => Whitened(factor, one)), []);

        // Errors grow with the power, so their variance is taken where the beam is: a sandwich estimate.
        Complex[] rough = Triangular.Solve(factor, values);
        Complex[] pattern = patterns[^1];
        double spread = pattern.Zip(rough, (weight, error) => weight.Power() * error.Power()).Sum();
        double noise = spread / Whitened(factor, pattern).Sum(value => value.Power());

        int[] chosen = regression.Useful(Convincing * noise);
        var offsets = new Backlash([.. chosen.Select(i => regressors[i])], regression.Solve(chosen).Coefficients);
        Complex Ghost(int entry) => chosen.Zip(offsets.Offsets, (i, offset) => offset * patterns[i][entry])
            .Aggregate(Complex.Zero, Complex.Add);
        double nmse = Enumerable.Range(0, values.Length).Average(entry => Ghost(entry).Power());
        CorrectedScan corrected = scan with { Backlash = offsets with { DoubtNmse = nmse } };
        return offsets.Size > Backlash.Harmless ? corrected.Estimated() : null;
    }

    // One tone of each, which is the middle one of a band.
    private static (int[] Visits, int Tone) AroundPeak(CorrectedScan scan)
    {
        Recording given = scan.Given;
        int[] kept = scan.KeptVisits();
        PositionPair peak = given.Pilots[kept.MaxBy(visit => given[visit].Values.Max(value => value.Magnitude))].Pair;
        var nearest = kept.OrderBy(visit => peak.DistanceTo(given.Pilots[visit].Pair)).Take(MostVisits);
        return ([.. nearest], given.Tones / 2);
    }

    private static SplitMatrix SmoothCovariance(PositionPair[] pairs)
    {
        var bell = new Cluster(Power: 1, default, default, SmoothWidth, Resolution: 1);
        SplitMatrix covariance = ScatteringCovariance.Of(new DiffusePart([bell], SmoothNoise), pairs, pairs);
        for (int i = 0; i < pairs.Length; i++)
            covariance[i, i] += SmoothNoise;
        Hermitian.Eliminate(covariance, pairs.Length);
        return covariance;
    }

    private static Complex[] Whitened(SplitMatrix factor, Complex[] values)
    {
        using var column = new SplitMatrix(values.Length, 1);
        for (int i = 0; i < values.Length; i++)
            column[i, 0] = values[i];
        Triangular.ForwardSubstitute(factor, column);
        return [.. values.Select((_, i) => column[i, 0])];
    }
}
