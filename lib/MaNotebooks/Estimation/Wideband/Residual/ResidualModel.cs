using MaNotebooks.Estimation.Stacking;

namespace MaNotebooks.Estimation.Wideband;

/// <summary>
/// An estimate of what the rays leave, as modes in the caller's own units. Each is a field from the refined estimator.
/// </summary>
/// <param name="Modes">The modes from which something was learned.</param>
/// <param name="Error">The error power to expect, as a share of the sweeps' own.</param>
/// <param name="Noise">The share of the sweeps' power that is noise, or cannot be told from it.</param>
internal sealed record ResidualModel(Mode[] Modes, double Error, double Noise)
{
    // Among more places than this, a search for paths takes seconds.
    private const int ManyPlaces = 200;

    /// <summary>Estimates each of some tones alone, in its own wavelengths.</summary>
    public static ResidualModel ToneByTone(BandObservations data, int[] tones)
    {
        // Where two tones gain under a tenth from a search for paths, the field is diffuse, and the others go without
        // one.
        const int FewTones = 8;
        const double NextToNothing = 1.1;
        bool GainsLittle(int tone)
        {
            ResidualModel quick = OneTone(data, tone, searching: false);
            return quick.Modes.Length > 0 && quick.Error <= NextToNothing * OneTone(data, tone, searching: true).Error;
        }

        bool isDiffuse = data.PlaceCount > ManyPlaces && tones.Length > FewTones
            && InParallel([tones[tones.Length / 4], tones[3 * tones.Length / 4]], GainsLittle).All(little => little);

        ResidualModel[] each = InParallel(tones, tone => OneTone(data, tone, searching: !isDiffuse));
        return new(
            [.. each.SelectMany(one => one.Modes)], each.Average(one => one.Error), each.Average(one => one.Noise));
    }

    /// <summary>
    /// Estimates the strongest SVD modes. A mode pools every tone, so it has far less noise than one of them, and there
    /// are far fewer to estimate.
    /// </summary>
    public static ResidualModel ByModes(BandObservations data, SvdModes svd)
    {
        // It stops after so many modes in a row teach nothing, or when those left are this small a share of the error
        // so far.
        const int Patience = 2, AtOnce = 2;
        const double Negligible = 0.02;

        // A mode may vary as fast as the shortest wavelength allows.
        double ratio = data.Grid.FrequenciesHz[^1] / data.CarrierHz;
        bool searching = true;
        IEnumerable<RefinedResult> fields = Enumerable.Range(0, svd.Count).Chunk(AtOnce)
            .SelectMany(some => InParallel(some, index => Field(data, svd.Pattern(index), ratio, searching)));

        List<Mode> modes = [];
        double error = 0, remaining = svd.Powers.Sum();
        int misses = 0;
        foreach (var (index, field) in fields.Index())
        {
            if (field.LearnedAnything)
            {
                Complex[] spectrum = [.. svd.Spectrum(index).Select(weight => weight * data.Scale)];
                modes.Add(new(field.Estimate, ratio, FirstTone: 0, spectrum));
                error += svd.Powers[index] * (1 - field.NoiseShare) * field.ExpectedNmse + svd.Noise / svd.Sweeps;
            }

            misses = field.LearnedAnything ? 0 : misses + 1;
            remaining -= svd.Powers[index];
            if (misses == Patience || remaining < Negligible * error)
                break;

            // Once a mode has proved not to be a few paths, the weaker ones go without a slow search.
            bool isSparse = field.DiffuseShare == 0 && field.Paths.Count <= BandObservations.FewRays;
            searching &= isSparse || data.PlaceCount <= ManyPlaces || data.Aperture.Covered.BothMove;
        }

        return new([.. modes], error, svd.Noise);
    }

    private static ResidualModel OneTone(BandObservations data, int tone, bool searching)
    {
        (PositionPair Pair, Complex Value)[] values =
            [
                .. from sweep in data.Sweeps
                   let value = sweep.ValueAt(tone)
                   where value.HasValue
                   select (sweep.Pair, value.Value),
            ];
        if (values.Length == 0)
            return new([], 0, 0);

        double ratio = data.Grid.FrequenciesHz[tone] / data.CarrierHz;
        RefinedResult field = Field(data, values, ratio, searching);
        Mode[] modes = field.LearnedAnything ? [new(field.Estimate, ratio, tone, [data.Scale])] : [];
        double power = values.Average(entry => entry.Value.Power());
        return new(modes, power * (1 - field.NoiseShare) * field.ExpectedNmse, power * field.NoiseShare);
    }

    private static RefinedResult Field(
        BandObservations data, IEnumerable<(PositionPair Pair, Complex Value)> values, double ratio, bool searching)
    {
        Pilot Scaled(PositionPair pair, Complex value) => new(pair.Tx.Times(ratio), pair.Rx.Times(ratio), value);
        Pilot[] pilots = [.. values.Select(entry => Scaled(data.Outside(entry.Pair), entry.Value))];
        RegionPair regions = data.GivenRegions.Times(ratio);

        // In a beam, a search is slow and may do far worse than kriging. The band's rays have had their search.
        RefinedResult? field = data.IsBeam ? TestedEstimate.Kriged(pilots, regions) : null;
        field ??= searching ? RefinedEstimator.Search(pilots, regions) : RefinedEstimator.FieldAlone(pilots, regions);

        // The error is worked out at first use, and that should be on this thread.
        _ = field.ExpectedNmse;
        return field;
    }

    private static T[] InParallel<T>(int[] items, Func<int, T> work)
    {
        var results = new T[items.Length];
        var options = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, items.Length, options, i => results[i] = work(items[i]));
        return results;
    }
}
