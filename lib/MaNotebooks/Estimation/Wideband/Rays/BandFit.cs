namespace MaNotebooks.Estimation;

/// <summary>
/// The best gains for given rays, and how well they explain the sweeps. The priors and the evidence are those of
/// <see cref="PathFit"/>, with a delay for each ray and a response that all rays share.
/// </summary>
internal sealed class BandFit
{
    private const double OddsAgainstAnyRay = 3, OddsAgainstRange = 3, FaintestSnr = 10;

    private BandFit(BandObservations data, DelayedPath[] paths, ResponseFit common, double[] ridges, SplitMatrix gram)
    {
        int rays = paths.Length;
        (Data, Paths, Common, Ridges) = (data, paths, common, ridges);
        using SplitMatrix system = gram.Copy();
        for (int i = 0; i < rays; i++)
            system[i, i] += ridges[i];
        bool solved = Hermitian.Eliminate(system, rays);
        Gains = solved ? Hermitian.BackSubstitute(system, rays, rays) : new Complex[rays];
        Misfit = solved ? Math.Max(0, system[rays, rays].Real) + PathFit.NoiseFloor * data.Count : double.MaxValue;

        double unknowns = rays * (1.5 + data.MovingAxes.Length / 2.0) + common.Unknowns;
        Noise = Math.Min(1, Misfit / Math.Max(1, data.Count - unknowns));
        double gainVolume = Enumerable.Range(0, rays).Sum(i => Math.Log(system[i, i].Power() / ridges[i]));
        Cost = solved ? data.Count * Math.Log(Misfit) + gainVolume + Prices() : double.PositiveInfinity;
    }

    public BandObservations Data { get; }

    public DelayedPath[] Paths { get; }

    public ResponseFit Common { get; }

    /// <summary>For each ray, the noise variance over its gain's prior variance.</summary>
    public double[] Ridges { get; }

    public Complex[] Gains { get; }

    /// <summary>The residual's energy plus the prior's penalty on the gains.</summary>
    public double Misfit { get; }

    public double Noise { get; }

    /// <summary>Minus the log of the evidence, by Laplace's approximation. Lower is better, across ray counts too.</summary>
    public double Cost { get; }

    public int Count => Paths.Length;

    /// <summary>Each ray with its power.</summary>
    public IEnumerable<(DelayedPath Path, double Power)> Rays => Paths.Zip(Gains, (path, gain) => (path, gain.Power()));

    /// <summary>No rays: everything is noise.</summary>
    public static BandFit Nothing(BandObservations data) => Of(data, [], ResponseFit.Flat(data.Grid), noise: 1);

    /// <summary>Fits the gains from a guess at the powers and the noise, then once more with the prior that this suggests.</summary>
    public static BandFit Of(BandObservations data, IEnumerable<(DelayedPath Path, double Power)> rays, ResponseFit common, double noise)
    {
        var all = rays.ToArray();
        DelayedPath[] paths = [.. all.Select(ray => ray.Path)];
        using SplitMatrix gram = new RayColumns(paths, common.Values).Gram(data);
        var first = new BandFit(data, paths, common, RidgesFor(data, noise, all.Select(ray => ray.Power)), gram);
        return first.WithOwnPrior(gram);
    }

    public BandFit With(IEnumerable<(DelayedPath Path, double Power)> rays) => Of(Data, rays, Common, Noise);

    public BandFit On(BandObservations data) => Of(data, Rays, Common, Noise);

    public BandFit Without(params int[] rays) => With(Rays.Where((_, ray) => !rays.Contains(ray)));

    /// <summary>The same rays moved, if they fit better under the same prior, with the nats that this gains.</summary>
    public (BandFit Fit, double Gain)? TryMove(DelayedPath[] moved)
    {
        using SplitMatrix gram = new RayColumns(moved, Common.Values).Gram(Data);
        var fit = new BandFit(Data, moved, Common, Ridges, gram);
        return fit.Misfit < Misfit ? (fit.WithOwnPrior(gram), Data.Count * Math.Log(Misfit / fit.Misfit)) : null;
    }

    /// <summary>The rays' sum at each tone of a visit, before the common response.</summary>
    public Complex[] Bare(FrequencySweep visit)
    {
        var sum = new DelayedPhasors(Count);
        DelayedPath.Load(sum, Paths, Gains, visit.Pair, Data.Grid.ReferenceHz);
        return Array.ConvertAll(visit.Tones, tone => sum.Sum(Data.Grid.OffsetsHz[tone]));
    }

    /// <summary>What the rays leave of some sweeps, which need not be those that they were fitted to.</summary>
    public BandObservations Residual(BandObservations sweeps) => sweeps.With(sweeps.Visits.Select(visit => visit with
    {
        Values = [.. Bare(visit).Select((bare, i) => visit.Values[i] - Common.Values[visit.Tones[i]] * bare)],
    }));

    private static double[] RidgesFor(BandObservations data, double noise, IEnumerable<double> powers)
    {
        double faintest = noise / data.Count;
        return [.. powers.Select(power => Math.Max(noise / Math.Min(1, power + faintest), PathFit.NoiseFloor * data.Count))];
    }

    private BandFit WithOwnPrior(SplitMatrix gram) =>
        new(Data, Paths, Common, RidgesFor(Data, Noise, Rays.Select(ray => ray.Power)), gram);

    // The log of how many distinguishable values the angles, delays and ranges could have taken.
    private double Prices()
    {
        static double Volume(double sharpness, double snr) => Math.Log(1 + sharpness * snr) / 2;
        double delaySharpness = 2 * Math.Tau * Math.Pow(Data.Grid.Period * Data.Grid.SpreadHz, 2);
        double price = Common.Price + (Count > 0 ? OddsAgainstAnyRay : 0);
        foreach (var (path, power) in Rays)
        {
            double snr = Math.Max(FaintestSnr, Data.Count * Math.Min(1, power) / Noise);
            price += Volume(delaySharpness, snr) + Data.MovingAxes.Sum(axis => Volume(8 * Math.Tau * Data.Spreads[axis], snr));
            foreach (Side side in Enum.GetValues<Side>().Where(side => path.On(side).InverseRange is not null))
            {
                double spread = double.Hypot(Data.Spreads[2 * (int)side], Data.Spreads[2 * (int)side + 1]);
                price += OddsAgainstRange + Volume(Math.Pow(Ranges.Largest(Data.Covered.On(side)) * spread, 2), snr);
            }
        }

        // Relabelling the rays gives the same channel.
        return price - MathNet.Numerics.SpecialFunctions.FactorialLn(Count) + Count;
    }
}
