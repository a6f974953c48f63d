using MaNotebooks.Estimation.Fitting;
using MaNotebooks.Estimation.Refined;

namespace MaNotebooks.Estimation.Rivals;

/// <summary>
/// OMP over departures and arrivals together, so that no step inherits another's mistakes. The idea is from Z. Xiao,
/// S. Cao, L. Zhu, Y. Liu, B. Ning, X.-G. Xia and R. Zhang, "Channel Estimation for Movable Antenna Communication
/// Systems: A Framework Based on Compressed Sensing" (arXiv 2312.06969). This is our version of it. It is told
/// nothing, and sounds on the default plan, whose irregular pairs keep the atoms unlike each other.
/// </summary>
internal sealed class JointOmp : IEstimator
{
    private const int MostPicks = 160, MostSearchedPilots = 2_000;

    // The coarse search can rank two peaks wrongly, so a few are climbed.
    private const int PeaksClimbed = 3;

    // A pick that does not pay may make way for some that do.
    private const int Patience = 6;

    // What a pick must gain in log likelihood, as a multiple of the log of the dictionary's size.
    private const double PenaltyWhenOneMoves = 1.1, PenaltyWhenBothMove = 1.8;

    public string Name => "joint-omp";

    public IChannel Estimate(IReadOnlyList<Pilot> pilots, RegionPair? regions = null)
    {
        var all = new Observations(pilots, regions);
        var (atoms, noise) = Pursue(all.AtMost(MostSearchedPilots));

        // Each pick is taken to hold an equal share of the power, which keeps close picks from cancelling.
        return Ridge.Channel(all, Atom.Paths(atoms), _ => noise * atoms.Count);
    }

    private (List<Atom> Atoms, double Noise) Pursue(Observations data)
    {
        using var dictionary = new JointDictionary(data, Name);
        double penalty = (data.Aperture.OneSideMoves ? PenaltyWhenOneMoves : PenaltyWhenBothMove) * dictionary.LogSize;
        int mostPicks = Math.Min(MostPicks, Math.Max(1, 2 * data.Count / 3));
        List<Atom> picks = [];
        Complex[] residual = dictionary.Residual(picks, []);
        var best = (Picks: 0, NegLogEvidence: 0.0, Noise: 1.0);
        while (data.Scale > 0 && picks.Count < Math.Min(mostPicks, best.Picks + Patience))
        {
            picks.Add(dictionary.Peaks(residual, PeaksClimbed).First().Atom);
            Complex[] gains = Ridge.Gains(data, Atom.Paths(picks), _ => 0);
            residual = dictionary.Residual(picks, gains);

            // Each pick uses up one pilot's worth of the noise.
            double misfit = residual.Sum(value => value.Power());
            double noise = Math.Max(Ridge.LeastNoise, misfit / Math.Max(1, data.Count - picks.Count));
            double negLogEvidence = Evidence.NegativeLog(data.Count, noise, penalty: penalty * picks.Count);
            if (negLogEvidence < best.NegLogEvidence)
                best = (picks.Count, negLogEvidence, noise);
        }

        return (picks[..best.Picks], best.Noise);
    }
}
