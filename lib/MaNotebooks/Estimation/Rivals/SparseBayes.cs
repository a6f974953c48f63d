using MaNotebooks.Estimation.Refined;

namespace MaNotebooks.Estimation.Rivals;

/// <summary>
/// Sparse Bayesian learning: each atom's gain has a variance of its own, and the evidence drives most of them to
/// zero. It is from M. E. Tipping, "Sparse Bayesian Learning and the Relevance Vector Machine" (JMLR, 2001), and
/// D. P. Wipf and B. D. Rao, "Sparse Bayesian Learning for Basis Selection" (IEEE Trans. Signal Processing, 2004).
/// This is our version of the idea. It is told nothing, and sounds on the default plan.
/// </summary>
internal sealed class SparseBayes : IEstimator
{
    private const int MostSearchedPilots = 2_000, MostListedAtoms = 900;
    private const int MostAtoms = 160, AtomsPerRound = 4, UpdatesPerRound = 4, MostRounds = 60, Patience = 3;

    // Run to the end on a whole dictionary, the updates fit the noise. Stopping early does better.
    private const int UpdatesOnList = 2;

    // What an atom must add to the log evidence, as a multiple of the log of the dictionary's size.
    private const double AtomPenalty = 1.7;

    // The same for each gain that a listed dictionary settles, in nats.
    private const double ListedPenalty = 0.5;

    public string Name => "sbl";

    public IChannel Estimate(IReadOnlyList<Pilot> pilots, RegionPair? regions = null)
    {
        var all = new Observations(pilots, regions);
        Observations data = all.AtMost(MostSearchedPilots);
        Model model = Search(data);
        if (OnList(data) is { } listed && listed.NegLogEvidence < model.NegLogEvidence)
            model = listed;
        return Ridge.Channel(all, Atom.Paths(model.Atoms), i => model.Noise / model.Variances[i]);
    }

    // The method as published, which suits a diffuse field: every atom of a coarse grid starts with an equal share.
    private static Model? OnList(Observations data)
    {
        VirtualAngle[] departures = AngleSampling.Visible(data.Covered.Tx);
        VirtualAngle[] arrivals = AngleSampling.Visible(data.Covered.Rx);
        if (data.Scale == 0 || (long)departures.Length * arrivals.Length > MostListedAtoms)
            return null;
        Atom[] atoms = [.. from departure in departures from arrival in arrivals select new Atom(departure, arrival)];
        double[] variances = [.. atoms.Select(_ => 1.0 / atoms.Length)];
        Model model = Learn(data, atoms, variances, noise: 0.1, UpdatesOnList, leastWorth: double.NegativeInfinity);
        return model with { NegLogEvidence = model.NegLogEvidence + ListedPenalty * model.Settled };
    }

    // For separate paths the grid must be too fine to list. Atoms then enter from the residual's peaks, a few a round.
    private Model Search(Observations data)
    {
        using var dictionary = new JointDictionary(data, Name);
        double penalty = AtomPenalty * dictionary.LogSize;
        Model best = new([], [], [], Noise: 1, NegLogEvidence: data.Count, Settled: 0), model = best;
        for (int round = 0, idle = 0; data.Scale > 0 && round < MostRounds && idle < Patience; round++)
        {
            Complex[] residual = dictionary.Residual(model.Atoms, model.Gains);
            Atom[] moved = Recentred(dictionary, model, residual);
            int room = Math.Min(MostAtoms, data.Count) - moved.Length;
            var entering = dictionary.Peaks(residual, AtomsPerRound).Take(room).ToArray();
            Atom[] atoms = [.. moved, .. entering.Select(peak => peak.Atom)];
            double[] variances = [.. model.Variances, .. entering.Select(peak => peak.Gain.Power())];
            model = Learn(data, atoms, variances, model.Noise, UpdatesPerRound, leastWorth: penalty);
            model = model with { NegLogEvidence = model.NegLogEvidence + penalty * model.Atoms.Length };

            idle = model.NegLogEvidence < best.NegLogEvidence - 1 ? 0 : idle + 1;
            best = model.NegLogEvidence < best.NegLogEvidence ? model : best;
        }

        return best;
    }

    // Each atom in turn is put back into the residual, and exchanged for the neighbour that fits that best.
    private static Atom[] Recentred(JointDictionary dictionary, Model model, Complex[] residual)
    {
        var moved = new Atom[model.Atoms.Length];
        for (int i = 0; i < moved.Length; i++)
        {
            dictionary.Add(model.Atoms[i], model.Gains[i], residual);
            (moved[i], Complex gain) = dictionary.Climb(model.Atoms[i], residual);
            dictionary.Add(moved[i], -gain, residual);
        }

        return moved;
    }

    // Tipping's updates of the variances and the noise. Atoms leave one at a time, since two alike each look needless.
    private static Model Learn(
        Observations data, Atom[] atoms, double[] variances, double noise, int updates, double leastWorth)
    {
        using SplitMatrix gram = data.Gram(Atom.Paths(atoms));
        Hermitian.Mirror(gram);
        List<(int Column, double Variance)> priors = [.. variances.Select((variance, i) => (i, Floored(variance)))];
        for (int update = 0; ; update++)
        {
            var posterior = GainPosterior.Of(gram, data.Count, priors, noise);

            // How far the pilots, and not the prior, have settled each gain: from 0 to 1.
            double[] settled = [.. priors.Select((prior, i) => Floored(1 - posterior.Variances[i] / prior.Variance))];
            double[] worths = [.. settled.Select((share, i) => Worth(posterior, i, share))];
            int weakest = worths.Length > 0 && worths.Min() < leastWorth ? Array.IndexOf(worths, worths.Min()) : -1;
            if (update >= updates && weakest < 0)
            {
                return new([.. priors.Select(prior => atoms[prior.Column])],
                    [.. priors.Select(prior => prior.Variance)],
                    posterior.Means, noise, posterior.NegLogEvidence, settled.Sum());
            }

            noise = Floored(posterior.Misfit / Math.Max(1, data.Count - settled.Sum()));
            priors = [.. priors.Select((prior, i) => (prior.Column, Floored(posterior.Means[i].Power() / settled[i])))];
            if (update >= updates)
                priors.RemoveAt(weakest);
        }
    }

    // What an atom adds to the log evidence at its best variance. The ratio is its power over what chance would give.
    private static double Worth(GainPosterior posterior, int atom, double settled)
    {
        double ratio = posterior.Means[atom].Power() / (posterior.Variances[atom] * settled);
        return ratio > 1 ? ratio - 1 - Math.Log(ratio) : ratio - 1;
    }

    private static double Floored(double share) => Math.Max(Ridge.LeastNoise, share);

    private sealed record Model(
        Atom[] Atoms, double[] Variances, Complex[] Gains, double Noise, double NegLogEvidence, double Settled);
}
