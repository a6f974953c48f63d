using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// With few pilots, the chosen model is only one of several that are about as likely. This averages its estimate with
/// that of a <see cref="LearnedSpectrum"/>, and counts their disagreement as error (S. T. Buckland, K. P. Burnham and
/// N. H. Augustin, "Model Selection: An Integral Part of Inference", Biometrics, 1997).
/// </summary>
internal sealed class ModelAverage
{
    // In nats. Two scores' difference scatters by about this much from one draw of a kind of channel to the next.
    private const double Scatter = 2.5;

    // A smaller weight gains nothing, and would bury a few paths in hundreds of waves.
    private const double LeastWeight = 0.1;

    private readonly Solution chosen;
    private readonly LearnedSpectrum spectrum;
    private readonly double weight;

    private ModelAverage(Solution chosen, LearnedSpectrum spectrum, double weight)
    {
        (this.chosen, this.spectrum, this.weight) = (chosen, spectrum, weight);
        Waves = chosen.Waves.Joined(spectrum.Posterior.Waves);
        Gains =
        [
            .. chosen.Gains.Select(gain => (1 - weight) * gain),
            .. spectrum.Posterior.Gains.Select(gain => weight * gain),
        ];
    }

    public PathSet Waves { get; }

    public Complex[] Gains { get; }

    /// <summary>Null if the chosen model stands alone.</summary>
    public static ModelAverage? Of(Solution chosen)
    {
        if (chosen.Contest is not var (sparse, model) || model.Data.Count != sparse.Data.Count)
            return null;

        double score = ModelScore.Of(model);
        if (LearnedSpectrum.Of(sparse, model.Noise, score) is not { } spectrum)
            return null;

        double oddsOfChosen = Math.Exp((spectrum.Score - score) / Scatter) * Stakes(chosen, spectrum);
        double weight = 1 / (1 + oddsOfChosen);
        if (weight is not >= LeastWeight)
            return null;

        var average = new ModelAverage(chosen, spectrum, weight);
        bool fitsChannel =
            Math.Max(average.Waves.Departures.Length, average.Waves.Arrivals.Length) <= Limits.ChannelPaths;
        return fitsChannel ? average : null;
    }

    /// <summary>As <see cref="Solution.Errors"/>, from the chosen model's own.</summary>
    public (double Power, double Expected, double WorstCase) Errors(
        (double Power, double Expected, double WorstCase) own)
    {
        PositionPair[] sample = RegionGram.Sample(chosen.Fit.Data.Regions);
        double power = Waves.Responses(Gains, sample).Average(value => value.Power());
        double expected = (1 - weight) * own.Expected + AddedVariances(sample).Average();
        return (power, expected, Math.Max(expected, own.WorstCase));
    }

    /// <inheritdoc cref="Solution.Variances"/>
    public double[] Variances(IReadOnlyList<PositionPair> pairs) =>
        [.. chosen.Variances(pairs).Zip(AddedVariances(pairs), (own, added) => (1 - weight) * own + added)];

    // A fit's error grows with its unknowns. So if a few paths are all there is, the spectrum spoils far more decibels
    // than it would gain if they are not.
    private static double Stakes(Solution chosen, LearnedSpectrum spectrum)
    {
        double unknowns = chosen.Fit.Count + chosen.Fit.Parameters.Length / 2.0;
        if (chosen.HasField || unknowns == 0)
            return 1;
        return Math.Sqrt(Math.Max(1, spectrum.Posterior.Settled.Sum() / unknowns));
    }

    // A mixture's variance is its parts' own, and that between their means. This is all but the chosen model's own.
    private IEnumerable<double> AddedVariances(IReadOnlyList<PositionPair> pairs)
    {
        var gaps = chosen.Responses(pairs).Zip(spectrum.Responses(pairs), (one, other) => (one - other).Power());
        return spectrum.Variances(pairs).Zip(gaps, (own, gap) => weight * own + weight * (1 - weight) * gap);
    }
}
