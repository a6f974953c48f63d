namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// Minus the log of the evidence for a diffuse part, yᴴ K⁻¹ y + log det K, on one patch of neighbouring pilots, with
/// its gradient. The noise variance is one of K's own unknowns here, so that the patches can be added up.
/// </summary>
internal sealed class PatchEvidence : IDisposable
{
    private readonly PositionPair[] pairs;
    private readonly Complex[] values;
    private readonly SplitMatrix ofPaths;
    private readonly IsotropicTable isotropics;

    public PatchEvidence(Pilot[] pilots, ToneFit paths)
    {
        pairs = [.. pilots.Select(pilot => pilot.Pair)];
        values = [.. pilots.Select(pilot => pilot.Value)];
        isotropics = new IsotropicTable(pairs);

        // A path's gain is as uncertain as it is large, so that the diffuse part is not judged on what the path took
        // from it.
        using var block = PairBlock.Of(pairs);
        using var rows = new WaveRows(paths.Paths, block);
        using var waves = new SplitMatrix(paths.Gains.Length, pairs.Length);
        rows.Write(waves);
        for (int link = 0; link < waves.Rows; link++)
            Lanes.ScaleRow(waves, link, paths.Gains[link].Magnitude);
        waves.Conjugate();
        ofPaths = new SplitMatrix(pairs.Length, pairs.Length);
        Products.AddUpperGram(waves, waves.Rows, ofPaths);
    }

    /// <summary>
    /// Its gradient is added in this order: the log of the noise, then each component's log power and shape.
    /// </summary>
    public double NegLogEvidence(DiffusePart diffuse, Span<double> gradient)
    {
        using SplitMatrix factor = Covariance(diffuse);
        if (!Hermitian.Eliminate(factor, values.Length))
            return double.PositiveInfinity;
        Complex[] solved = Triangular.Solve(factor, values);
        double misfit = 0;
        for (int i = 0; i < values.Length; i++)
            misfit += (Complex.Conjugate(values[i]) * solved[i]).Real;

        using SplitMatrix weights = Weights(factor, solved);
        gradient[0] += diffuse.Noise * weights.Trace();
        int next = 1;
        foreach (Scattering component in diffuse.Components)
        {
            if (component is Cluster cluster)
                ScatteringCovariance.AddSlopes(cluster, pairs, weights, gradient[next..]);
            else
                isotropics.AddSlopes((IsotropicScattering)component, weights, gradient[next..]);
            next += 1 + component.Shape.Length;
        }

        return misfit + Hermitian.LogDeterminant(factor, values.Length);
    }

    public void Dispose()
    {
        ofPaths.Dispose();
        isotropics.Dispose();
    }

    // The derivative is tr((K⁻¹ − w wᴴ) ∂K), with w = K⁻¹ y. Both are Hermitian, so entries above the diagonal count
    // twice.
    private static SplitMatrix Weights(SplitMatrix factor, Complex[] solved)
    {
        SplitMatrix weights = Triangular.UpperInverse(factor, solved.Length);
        using var conjugates = new SplitMatrix(1, solved.Length);
        for (int i = 0; i < solved.Length; i++)
            conjugates[0, i] = Complex.Conjugate(solved[i]);
        Products.AddAdjoint(conjugates.From(0), conjugates.From(0), weights.From(0),
            new(solved.Length, solved.Length, 1, Sign: -1, Diagonal: 0));
        Hermitian.Fold(weights);
        return weights;
    }

    private SplitMatrix Covariance(DiffusePart diffuse)
    {
        SplitMatrix covariance = ofPaths.Copy();
        foreach (Scattering component in diffuse.Components)
        {
            if (component is Cluster cluster)
                ScatteringCovariance.Add(cluster, pairs, pairs, covariance);
            else
                isotropics.Add((IsotropicScattering)component, covariance);
        }

        for (int i = 0; i < values.Length; i++)
            covariance[i, i] += diffuse.Noise;
        return covariance;
    }
}
