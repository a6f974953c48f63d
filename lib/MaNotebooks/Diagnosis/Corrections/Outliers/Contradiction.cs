using MathNet.Numerics.Statistics;

namespace MaNotebooks.Diagnosis;

/// <summary>
/// Judges the visits that were left out of an estimate. One is contradicted only if the estimate misses it by far more
/// than it misses any visit nearby.
/// </summary>
internal sealed class Contradiction
{
    // Among like Gaussian errors, one is ten times the largest of twelve others about twice in a million.
    private const int Neighbours = 12;
    private const double TimesNeighbours = 10;

    private readonly CorrectedScan scan;
    private readonly Suspect[] suspects;

    public Contradiction(CorrectedScan scan)
    {
        this.scan = scan;
        suspects = scan.Outliers.Length == 0 ? [] : Measure(scan);
    }

    /// <summary>
    /// Those that stand out from most of their neighbours. A glitch that is still among those must not hide them.
    /// </summary>
    public IEnumerable<int> Likely => suspects
        .Where(suspect => StandsOut(suspect, Outliers.SuspectMargin, suspect.Nearby.Median()))
        .Select(suspect => suspect.Visit);

    /// <summary>Those that stand out from all their neighbours.</summary>
    public int[] Visits(double margin)
    {
        // A cleared suspect is a neighbour like any other. So a smooth group, such as a beam that was left out whole,
        // is taken back from its rim inwards.
        List<Suspect> cleared = [];
        List<int> contradicted = [];
        foreach (Suspect suspect in suspects.OrderBy(suspect => suspect.Error))
        {
            double nearby = cleared.Where(other => other.Pair.DistanceTo(suspect.Pair) <= suspect.Reach)
                .Select(other => other.Error).Concat(suspect.Nearby).Max();
            if (StandsOut(suspect, margin, nearby))
                contradicted.Add(suspect.Visit);
            else
                cleared.Add(suspect);
        }

        return [.. contradicted.Order()];
    }

    // The largest of N Gaussian errors passes ln N + margin variances with the probability e^−margin.
    private bool StandsOut(Suspect suspect, double margin, double nearby)
    {
        double byChance = (Math.Log(scan.Given.Visits) + margin) * Math.Max(1, suspect.LocalPower);
        return suspect.IsHarmful && suspect.Error > Math.Max(byChance, TimesNeighbours * nearby);
    }

    private static Suspect[] Measure(CorrectedScan scan)
    {
        Findings found = scan.Findings;
        Recording leftOut = scan.Corrected(scan.Outliers);
        PositionPair[] pairs = leftOut.Pairs();
        var powers = scan.Powers(leftOut, found.Recording.RootMeanSquare());
        double[]? uncertainties = found.Posterior?.ExpectedNmseAt(pairs);
        var neighbourhood = new Neighbourhood(scan);

        Suspect At(int visit, int i)
        {
            int[] nearest = neighbourhood.Around(pairs[i], Neighbours);
            double localPower = neighbourhood.Power(nearest);
            double variance = found.NoiseShare + uncertainties?[i] ?? neighbourhood.Variance;
            return new(visit, pairs[i], powers[i].Missed / variance)
            {
                IsHarmful = powers[i].Missed > Outliers.LeastError(found, localPower),
                LocalPower = localPower,
                Nearby = neighbourhood.Errors(nearest),
                Reach = pairs[i].DistanceTo(found.Recording.Pilots[nearest[^1]].Pair),
            };
        }

        return [.. scan.Outliers.Select(At)];
    }

    // Errors are in variances of a channel of even power. In a beam, they grow with the local power.
    private sealed record Suspect(int Visit, PositionPair Pair, double Error)
    {
        public bool IsHarmful { get; init; }

        public double LocalPower { get; init; }

        public double[] Nearby { get; init; } = [];

        public double Reach { get; init; }
    }
}
