namespace MaNotebooks.Estimation.Wideband;

/// <summary>
/// The wideband estimator has rays, a noise level and an expected error, and has tested itself on held-out places.
/// </summary>
internal sealed class WidebandFindings(Recording recording, Func<WidebandResult> estimate) : Findings(recording)
{
    private readonly Lazy<WidebandResult> result = new(estimate);

    public WidebandResult Result => result.Value;

    public override IReadOnlyList<FoundPath> Paths => field ??= [.. Result.Estimate.Rays.Select(FoundPath.Of)];

    public override PositionPair Origin => Result.Estimate.Origin;

    public override double FitNmse => Result.FitNmse;

    public override double? HeldOutNmse => Result.HeldOutNmse;

    public override double? NoiseShare => Math.Min(1, Result.Noise);

    public override double DiffuseShare => Result.Estimate.Rest is null
        ? 0
        : Math.Max(0, Model.Rays.Noise - Result.Noise);

    public override double? ExpectedNmse => Result.ExpectedNmse;

    public override IEnumerable<double> DelaysInPeriod
    {
        get
        {
            // A ray 20 dB below the strongest does little harm, wherever it is put.
            const double Strong = 0.01;
            var strong = Result.Peaks.Where(ray => (ray.Gain / Result.Peaks[0].Gain).Power() > Strong);
            return strong.Select(ray => (ray.DelaySeconds - Result.Data.EarliestDelay) / Result.Data.Grid.Period);
        }
    }

    private BandModel Model => Result.Choice.Model;

    public override Complex[] Predict(Recording at)
    {
        int[] tones = [.. at.Sweeps.SelectMany(sweep => sweep.Tones).Distinct().Order()];
        Complex[][] table =
            Result.Estimate.Sweeps(at.Pairs(), Array.ConvertAll(tones, tone => at.Grid!.FrequenciesHz[tone]));
        return [.. at.Sweeps.SelectMany((sweep, visit) =>
            sweep.Tones.Select(tone => table[visit][Array.BinarySearch(tones, tone)]))];
    }

    public override Findings Refit(Recording others) => Of(others, () =>
    {
        BandObservations old = Result.Data;
        var data = new BandObservations(others, old.CarrierHz, old.GivenRegions, old.GivenEarliestDelay);
        return Model with { Rays = Model.Rays.RefinedOnSample(data) };
    });

    // A ray's ghosts have its own delay, and so do any modes that patch it up.
    public override IEnumerable<Findings> Coarser()
    {
        BandFit peaks = Result.Choice.Peaks;
        int[] leaders = [.. peaks.DelayClusters().Select(cluster => cluster[0]).Distinct()];
        bool isTheSame = leaders.Length == peaks.Count && !Result.Choice.HasCompeted;
        return leaders.Length == 0 || isTheSame ? [] : [Of(Recording, () => new BandModel(peaks.Only(leaders)))];
    }

    public override Complex[] SpectrumOf(int path) => Result.Estimate.SpectrumOf(path, Recording.Grid!.FrequenciesHz);

    // A model that was not searched for has no held-out test of its own.
    private static WidebandFindings Of(Recording recording, Func<BandModel> fit) => new(recording, () =>
    {
        BandModel model = fit();
        return new WidebandResult(new(model, model.Rays, new(() => null), HasCompeted: false));
    });
}
