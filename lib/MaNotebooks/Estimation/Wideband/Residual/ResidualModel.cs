namespace MaNotebooks.Estimation;

/// <summary>An estimate of what the rays leave, as modes in the caller's own units.</summary>
/// <param name="Modes">The modes from which something was learned.</param>
/// <param name="Error">The error power to expect, as a share of the sweeps' own.</param>
/// <param name="Noise">The share of the sweeps' power that is noise, or cannot be told from it.</param>
internal sealed record ResidualModel(Mode[] Modes, double Error, double Noise)
{
    // Among more places than this, a search for paths takes seconds.
    private const int ManyPlaces = 200;

    /// <summary>Gives each of some tones to the refined estimator, alone and in its own wavelengths.</summary>
    public static ResidualModel ToneByTone(BandObservations data, int[] tones)
    {
        (Mode? Mode, double Error, double Noise) Alone(int tone, bool searching)
        {
            var measured = data.Visits.Where(visit => visit.ValueAt(tone) is not null);
            (PositionPair Pair, Complex Value)[] values = [.. measured.Select(visit => (visit.Pair, visit.ValueAt(tone)!.Value))];
            if (values.Length == 0)
                return (null, 0, 0);
            double ratio = data.Grid.FrequenciesHz[tone] / data.CarrierHz;
            double power = values.Average(entry => entry.Value.Power());
            RefinedResult field = Field(data, values, ratio, searching);
            Mode? mode = field.LearnedAnything ? new(field.Estimate, ratio, tone, [data.Scale]) : null;
            return (mode, power * (1 - field.NoiseShare) * field.ExpectedNmse, power * field.NoiseShare);
        }

        // Where two tones gain next to nothing from the search, the field is diffuse, and the others go without it.
        const int FewTones = 8;
        const double NextToNothing = 1.1;
        bool GainsLittle(int tone)
        {
            var (quick, full) = (Alone(tone, searching: false), Alone(tone, searching: true));
            return quick.Mode is not null && quick.Error <= NextToNothing * full.Error;
        }

        bool isDiffuse = data.Places > ManyPlaces && tones.Length > FewTones
            && InParallel([tones[tones.Length / 4], tones[3 * tones.Length / 4]], GainsLittle).All(little => little);

        var fits = InParallel(tones, tone => Alone(tone, searching: !isDiffuse));
        return new([.. fits.Select(fit => fit.Mode).OfType<Mode>()], fits.Average(fit => fit.Error), fits.Average(fit => fit.Noise));
    }

    /// <summary>
    /// Gives each of the sweeps' strongest patterns to the refined estimator. A pattern pools every tone, so it has far less
    /// noise than one of them, and there are far fewer to estimate.
    /// </summary>
    public static ResidualModel ByPatterns(BandObservations data, SvdModes patterns)
    {
        const int Patience = 2, AtOnce = 2, FewPaths = 12;
        const double Negligible = 0.02;

        // A pattern may vary as fast as the shortest wavelength allows.
        double ratio = data.Grid.FrequenciesHz[^1] / data.CarrierHz;

        // A search among many places is slow. Once a pattern has proved not to be a few paths, the weaker ones go without it.
        bool searching = true, bothMove = !data.Covered.Tx.IsFixed && !data.Covered.Rx.IsFixed;
        var fields = Enumerable.Range(0, patterns.Count).Chunk(AtOnce)
            .SelectMany(some => InParallel(some, index => Field(data, patterns.Pattern(index), ratio, searching)));

        List<Mode> modes = [];
        double error = 0, remaining = patterns.Powers.Sum();
        int misses = 0;
        foreach (var (index, field) in fields.Index())
        {
            misses = field.LearnedAnything ? 0 : misses + 1;
            searching &= data.Places <= ManyPlaces || bothMove
                || (field.DiffuseShare == 0 && field.Paths.Count <= FewPaths);
            remaining -= patterns.Powers[index];
            if (field.LearnedAnything)
            {
                Complex[] spectrum = [.. patterns.Spectrum(index).Select(weight => weight * data.Scale)];
                modes.Add(new(field.Estimate, ratio, FirstTone: 0, spectrum));
                error += patterns.Powers[index] * (1 - field.NoiseShare) * field.ExpectedNmse + patterns.Noise / patterns.Places;
            }

            if (misses == Patience || remaining < Negligible * error)
                break;
        }

        return new([.. modes], error, patterns.Noise);
    }

    private static RefinedResult Field(
        BandObservations data, IEnumerable<(PositionPair Pair, Complex Value)> values, double ratio, bool searching)
    {
        Pilot Scaled(PositionPair pair, Complex value) => new(pair.Tx.Times(ratio), pair.Rx.Times(ratio), value);
        Pilot[] pilots = [.. values.Select(entry => Scaled(data.Outside(entry.Pair), entry.Value))];
        RegionPair regions = data.GivenRegions.Times(ratio);
        RefinedResult field = searching ? RefinedEstimator.Estimate(pilots, regions) : RefinedEstimator.FieldAlone(pilots, regions);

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
