namespace MaNotebooks.Estimation.Rivals;

/// <summary>What the pilots say of some atoms' gains, if each is Gaussian with a variance of its own.</summary>
/// <param name="Means">The likeliest gains, μ.</param>
/// <param name="Variances">Their variances after the pilots: the diagonal of Σ = σ² (ΨᴴΨ + σ² / γ)⁻¹.</param>
/// <param name="Misfit">‖y − Ψμ‖².</param>
/// <param name="NegLogEvidence">Minus the log of the evidence.</param>
internal sealed record GainPosterior(Complex[] Means, double[] Variances, double Misfit, double NegLogEvidence)
{
    /// <summary>The posterior for some of the atoms in a Gram matrix.</summary>
    /// <param name="gram">The whole Gram matrix of [Ψ, y].</param>
    /// <param name="pilots">The rows of Ψ.</param>
    /// <param name="priors">The columns to use, and their variances γ.</param>
    /// <param name="noise">σ².</param>
    public static GainPosterior Of(
        SplitMatrix gram, int pilots, IReadOnlyList<(int Column, double Variance)> priors, double noise)
    {
        // Dividing by the pilots brings the diagonal to about one, which the inversion wants.
        int count = priors.Count, values = gram.Columns - 1;
        double[] penalties = [.. priors.Select(prior => Math.Max(noise / prior.Variance, Ridge.LeastNoise * pilots))];
        using var inverse = new SplitMatrix(count, count);
        for (int i = 0; i < count; i++)
        {
            for (int k = 0; k < count; k++)
                inverse[i, k] = (gram[priors[i].Column, priors[k].Column] + (i == k ? penalties[i] : 0)) / pilots;
        }

        using SplitMatrix factor = inverse.Copy();
        Hermitian.Eliminate(factor, count);
        Hermitian.Invert(inverse);
        Complex[] correlations = [.. priors.Select(prior => gram[prior.Column, values])];
        Complex[] means = Triangular.Solve(factor, [.. correlations.Select(value => value / pilots)]);
        double[] variances = [.. means.Select((_, i) => noise * inverse[i, i].Real / pilots)];

        double explained = means.Zip(correlations, (mean, value) => (Complex.Conjugate(mean) * value).Real).Sum();
        double unexplained = gram[values, values].Real - explained;
        double penalised = means.Zip(penalties, (mean, penalty) => penalty * mean.Power()).Sum();
        double logDeterminant =
            penalties.Select((penalty, i) => Math.Log(factor[i, i].Power() * pilots / penalty)).Sum();
        double negLogEvidence = pilots * Math.Log(noise) + logDeterminant + unexplained / noise;
        return new(means, variances, Math.Max(0, unexplained - penalised), negLogEvidence);
    }
}
