namespace MaNotebooks.Estimation;

/// <summary>
/// Minus the log of the evidence for a diffuse part, yᴴ K⁻¹ y + log det K, on one patch of neighbouring pilots, with its gradient.
/// Its cost is cubic in the pilots, which is why they are taken a patch at a time.
/// </summary>
internal sealed class PatchEvidence
{
    private readonly Complex[] values;

    // For each two pilots i < k in turn: their gap, and the covariance that the separate paths give them.
    private readonly Gap[] gaps;
    private readonly Complex[] ofPaths;
    private readonly double[] pathPowers;
    private readonly List<Complex[]> correlations = [];

    public PatchEvidence(Pilot[] pilots, PathFit paths)
    {
        values = [.. pilots.Select(pilot => pilot.Value)];
        var pairs = (from i in Enumerable.Range(0, pilots.Length) from k in Enumerable.Range(i + 1, pilots.Length - i - 1) select (i, k)).ToArray();
        gaps = [.. pairs.Select(pair => Gap.Between(pilots[pair.i].Pair, pilots[pair.k].Pair))];

        // A path's gain is as uncertain as it is large, so that the diffuse part is not judged on what the path took from it.
        using SplitMatrix waves = new(pilots.Length, paths.Gains.Length);
        using var rows = new KroneckerRows(paths.Paths);
        for (int i = 0; i < pilots.Length; i++)
        {
            rows.Write(waves, i, pilots[i].Pair);
            for (int link = 0; link < paths.Gains.Length; link++)
                waves[i, link] *= paths.Gains[link].Magnitude;
        }

        ofPaths = [.. pairs.Select(pair => Lanes.Inner(waves, pair.k, waves, pair.i))];
        pathPowers = [.. pilots.Select((_, i) => Lanes.Inner(waves, i, waves, i).Real)];
    }

    /// <summary>The cost. Its gradient is added in this order: the log of the noise, then each scatter's log power and shape.</summary>
    public double Cost(DiffusePart diffuse, Span<double> gradient)
    {
        using SplitMatrix inverse = Covariance(diffuse), factor = inverse.Copy();
        Hermitian.Mirror(inverse);
        if (!Hermitian.Eliminate(factor, values.Length) || !Hermitian.Invert(inverse))
            return double.PositiveInfinity;
        Complex[] weights = Triangular.Solve(factor, values);
        double cost = 0, trace = 0;
        for (int i = 0; i < values.Length; i++)
        {
            cost += (Complex.Conjugate(values[i]) * weights[i]).Real + Math.Log(factor[i, i].Power());
            trace += inverse[i, i].Real - weights[i].Power();
        }

        // The derivative is tr((K⁻¹ − w wᴴ) ∂K), with w = K⁻¹ y.
        gradient[0] += diffuse.Noise * trace;
        int next = 1;
        foreach (var (scatter, correlation) in diffuse.Scatters.Zip(correlations))
        {
            Span<double> ofShape = gradient.Slice(next + 1, scatter.Shape.Length);
            double ofPower = scatter.Power * trace;
            for (int i = 0, pair = 0; i < values.Length; i++)
            {
                for (int k = i + 1; k < values.Length; k++, pair++)
                {
                    Complex weight = 2 * scatter.Power * Complex.Conjugate(inverse[i, k] - weights[i] * Complex.Conjugate(weights[k]));
                    ofPower += (weight * correlation[pair]).Real;
                    scatter.AddSlopes(gaps[pair], correlation[pair], weight, ofShape);
                }
            }

            gradient[next] += ofPower;
            next += 1 + ofShape.Length;
        }

        return cost;
    }

    private SplitMatrix Covariance(DiffusePart diffuse)
    {
        while (correlations.Count < diffuse.Scatters.Length)
            correlations.Add(new Complex[gaps.Length]);
        var covariance = new SplitMatrix(values.Length, values.Length);
        double ownPower = diffuse.Power + diffuse.Noise;
        for (int i = 0, pair = 0; i < values.Length; i++)
        {
            covariance[i, i] = ownPower + pathPowers[i];
            for (int k = i + 1; k < values.Length; k++, pair++)
            {
                Complex sum = ofPaths[pair];
                for (int s = 0; s < diffuse.Scatters.Length; s++)
                {
                    correlations[s][pair] = diffuse.Scatters[s].Correlation(gaps[pair]);
                    sum += diffuse.Scatters[s].Power * correlations[s][pair];
                }

                covariance[i, k] = sum;
            }
        }

        return covariance;
    }
}
