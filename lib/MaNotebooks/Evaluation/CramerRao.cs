using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Evaluation;

/// <summary>The Cramér-Rao bound: the least mean NMSE that an unbiased estimator can have.</summary>
public static class CramerRao
{
    /// <summary>
    /// The bound for one channel and one plan, when every angle and every non-zero PRM entry is unknown.
    /// It is infinite where the plan leaves part of the channel open.
    /// </summary>
    /// <param name="channel">The true channel.</param>
    /// <param name="plan">Where the pilots are sent.</param>
    /// <param name="snrDb">P / σ² in decibels.</param>
    /// <param name="regions">Where the error is averaged; the letter's regions if left out.</param>
    public static double NmseBound(Channel channel, IReadOnlyList<PositionPair> plan, double snrDb, RegionPair? regions = null)
    {
        regions ??= RegionPair.Letter;
        Require.Between(plan.Count, 1, Limits.Pilots, "The number of pilots");
        Require.Between(channel.Gains.Length, 1, Limits.PrmEntries, "The number of non-zero PRM entries");
        double scale = Nmse.Scale(channel), noise = SimulatedSounder.NoiseVariance(snrDb) / scale / scale;
        PositionPair centre = regions.Centre;
        Pilot[] centred = [.. plan.Select(pair => new Pilot(pair.Tx.RelativeTo(centre.Tx), pair.Rx.RelativeTo(centre.Rx), 0))];
        Complex[] gains = [.. channel.Paths.Links.Zip(channel.Gains, (link, gain) => gain / scale * channel.Paths.WaveAt(link, centre))];
        double error = ErrorPropagation.PerUnitNoise(channel.Paths, gains, centred, regions);
        return double.IsFinite(error) ? noise * error / RegionAverage.Power(channel, regions, scale) : error;
    }
}
