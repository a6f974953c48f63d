global using BandFit = MaNotebooks.Estimation.Fitting.PathFit<MaNotebooks.Estimation.Wideband.BandObservations>;
using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Estimation.Wideband;

/// <summary>What only a fit over a band can do.</summary>
internal static class BandFits
{
    // Rays are searched for in this many values, and then fitted to more.
    public const int SearchedValues = 12_000;

    public static BandFit Plus(this BandFit fit, IReadOnlyList<DelayedPeak> peaks) =>
        fit.Plus(PathSet.OfRays([.. peaks.Select(peak => peak.Path)]), peaks.Select(peak => peak.Power));

    /// <summary>The same rays and shared response on other sweeps.</summary>
    public static BandFit OnSweeps(this BandFit fit, BandObservations data) =>
        fit.On(data with { Response = fit.Data.Response });

    /// <summary>A quick refit to other sweeps, on as many values as a search takes.</summary>
    public static BandFit RefinedOnSample(this BandFit fit, BandObservations data) =>
        fit.OnSweeps(data.AtMost(SearchedValues)).RoughlyRefined();

    public static BandFit Strongest(this BandFit fit, int count) => count >= fit.Count
        ? fit
        : fit.Only(ByPower(fit)[..count]);

    /// <summary>The rays' sum at each tone of each sweep, before the shared response.</summary>
    public static IEnumerable<FrequencySweep> Bare(this BandFit fit, BandObservations data)
    {
        DelayedPath[] rays = fit.Paths.DelayedRays();
        var sum = new DelayedPhasors(rays.Length);
        foreach (FrequencySweep sweep in data.Sweeps)
        {
            DelayedPath.Load(sum, rays, fit.Gains, sweep.Pair, data.Grid.ReferenceHz);
            yield return sweep.Map((tone, _) => sum.Sum(data.Grid.OffsetsHz[tone]));
        }
    }

    /// <summary>What the rays leave of some sweeps, which need not be those that they were fitted to.</summary>
    public static BandObservations Residual(this BandFit fit, BandObservations data)
    {
        Complex[] response = fit.Data.Response.Values;
        FrequencySweep Subtracted(FrequencySweep sweep, FrequencySweep bare)
        {
            for (int i = 0; i < bare.Values.Length; i++)
                bare.Values[i] = sweep.Values[i] - response[sweep.Tones[i]] * bare.Values[i];
            return bare;
        }

        return data.With(data.Sweeps.Zip(fit.Bare(data), Subtracted));
    }

    /// <summary>
    /// For each ray, those that the band cannot part from it in delay, itself included. Both run from the strongest.
    /// </summary>
    public static IEnumerable<int[]> DelayClusters(this BandFit fit)
    {
        // In resolutions: a little more than a main lobe's half width.
        const double Close = 1.2;
        ToneGrid grid = fit.Data.Grid;
        int[] rays = ByPower(fit);
        double Gap(int a, int b) =>
            Math.Abs(Math.IEEERemainder(fit.Paths.Delays![a] - fit.Paths.Delays[b], grid.Period));
        return rays.Select(ray => Array.FindAll(rays, other => Gap(ray, other) < Close * grid.Resolution));
    }

    /// <summary>The mean power of the error that noise causes in the rays, over the regions and the band.</summary>
    public static double PropagatedError(this BandFit fit)
    {
        const int SampleValues = 4096;
        if (fit.Count == 0)
            return 0;

        BandObservations data = fit.Data;
        int[] tones = [.. Enumerable.Range(0, data.Grid.Count)];
        var zeros = new Complex[tones.Length];
        var sweeps = RegionGram.Sample(data.Regions).Select(pair => new FrequencySweep(pair, tones, zeros));
        BandObservations everywhere = data.With(sweeps).AtMost(SampleValues);

        var slopes = new Sensitivity(fit.Paths, fit.Gains, data.Aperture.Covered);
        using SplitMatrix measured = data.Gram(fit.Paths, slopes), wanted = everywhere.Gram(fit.Paths, slopes);
        wanted.Scale(1.0 / everywhere.Count);
        double ofRays = ErrorPropagation.PerUnitNoise(slopes, measured, data.Count, wanted, fit.Priors(slopes));
        double ofResponse = (double)data.Response.Unknowns / data.Count;
        return fit.Noise * (ofRays + ofResponse);
    }

    private static int[] ByPower(BandFit fit) =>
        [.. Enumerable.Range(0, fit.Count).OrderByDescending(ray => fit.Gains[ray].Power())];
}
