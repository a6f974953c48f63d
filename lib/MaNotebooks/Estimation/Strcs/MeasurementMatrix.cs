using MaNotebooks.Estimation.Fitting;
using MathNet.Numerics.LinearAlgebra;

namespace MaNotebooks.Estimation;

/// <summary>
/// The matrix Ψ of (17), which turns γ = vec(Σ) into pilots: one row a pair of positions, Lt Lr columns.
/// </summary>
public sealed class MeasurementMatrix
{
    // The normal equations square κ, so they are trusted only while each pivot keeps this share of its size.
    private const double SmallestTrustedPivot = 1e-5;
    private const int BlockRows = 512;

    /// <summary>The matrix for known or estimated angles.</summary>
    public MeasurementMatrix(IReadOnlyList<VirtualAngle> departures, IReadOnlyList<VirtualAngle> arrivals)
    {
        Channel.RequirePaths(departures, "departures");
        Channel.RequirePaths(arrivals, "arrivals");
        Require.Between(departures.Count * arrivals.Count, 1, Limits.PrmEntries,
            "The number of PRM entries (departures times arrivals)");
        Paths = PathSet.Dense(departures, arrivals);
    }

    /// <summary>Lt Lr, the number of PRM entries.</summary>
    public int Unknowns => Paths.Links.Length;

    /// <summary>
    /// The least K that can give full rank. The sweeps share a pilot, so they give Lt + Lr − 1, one less than the
    /// letter says.
    /// </summary>
    public int LeastExtraPairs => (Paths.Departures.Length - 1) * (Paths.Arrivals.Length - 1);

    internal PathSet Paths { get; }

    /// <summary>The rows g(t)ᵀ ⊗ f(r)ᴴ at the given pairs.</summary>
    public Matrix<Complex> At(IReadOnlyList<PositionPair> pairs)
    {
        using var rows = new KroneckerRows(Paths);
        using var matrix = new SplitMatrix(pairs.Count, Unknowns);
        for (int i = 0; i < pairs.Count; i++)
            rows.Write(matrix, i, pairs[i]);
        return Matrix<Complex>.Build.Dense(pairs.Count, Unknowns, (row, column) => matrix[row, column]);
    }

    /// <summary>The singular values at the given pairs, largest first.</summary>
    public IReadOnlyList<double> SingularValues(IReadOnlyList<PositionPair> pairs) =>
        [.. Compress([.. pairs.Select(pair => new Pilot(pair.Tx, pair.Rx, 0))], 1)
            .Rows.Svd(computeVectors: false).S.Take(pairs.Count)
            .Select(s => s.Real)];

    /// <summary>How many combinations of the PRM's entries the pairs can determine.</summary>
    public int Rank(IReadOnlyList<PositionPair> pairs) => Conditioning(pairs).Rank;

    /// <summary>
    /// κ of (20): the largest singular value over the smallest. Infinite if the rank is below both dimensions.
    /// </summary>
    public double ConditionNumber(IReadOnlyList<PositionPair> pairs) => Conditioning(pairs).Kappa;

    /// <summary>
    /// Equations (19) and (21): the channel with γ = Ψ† y. Where the pilots leave γ open, it is the shortest solution.
    /// </summary>
    public Channel Solve(IReadOnlyList<Pilot> pilots)
    {
        Pilot.RequireUsable(pilots);
        double scale = ValueScale.Of(pilots);
        Complex[] gains = ByNormalEquations(pilots, scale) ?? ByPseudoInverse(pilots, scale);
        return new Channel(Paths, [.. gains.Select(gain => gain * scale)]);
    }

    /// <summary>The rank and κ from one decomposition.</summary>
    internal (int Rank, double Kappa) Conditioning(IReadOnlyList<PositionPair> pairs)
    {
        var values = SingularValues(pairs);
        int rank = values.Count(value => value > Cutoff(values[0], pairs.Count));
        return (rank, rank == values.Count ? values[0] / values[^1] : double.PositiveInfinity);
    }

    private Complex[]? ByNormalEquations(IReadOnlyList<Pilot> pilots, double scale)
    {
        using SplitMatrix system = NormalEquations.WithValues(Paths, pilots, scale);
        bool trusted = Hermitian.Eliminate(system, Unknowns)
            && Enumerable.Range(0, Unknowns).All(i => system[i, i].Power() > SmallestTrustedPivot * pilots.Count);
        return trusted ? Hermitian.BackSubstitute(system, Unknowns, Unknowns) : null;
    }

    private Complex[] ByPseudoInverse(IReadOnlyList<Pilot> pilots, double scale)
    {
        var (rows, values) = Compress(pilots, scale);
        var svd = rows.Svd();
        double cutoff = Cutoff(svd.S[0].Real, pilots.Count);
        Vector<Complex> rotated = svd.U.ConjugateTransposeThisAndMultiply(values);
        var inverted = Vector<Complex>.Build.Dense(
            Unknowns, i => i < svd.S.Count && svd.S[i].Real > cutoff ? rotated[i] / svd.S[i] : 0);
        return svd.VT.ConjugateTransposeThisAndMultiply(inverted).ToArray();
    }

    // Rotates [Ψ, y] down to at most Unknowns + 1 rows, a block at a time. Singular values and least squares are
    // unchanged.
    private (Matrix<Complex> Rows, Vector<Complex> Values) Compress(IReadOnlyList<Pilot> pilots, double scale)
    {
        Require.That(pilots.Count > 0, "There are no positions.");
        Matrix<Complex>? kept = null;
        foreach (Pilot[] block in pilots.Chunk(Math.Max(BlockRows, 4 * Unknowns)))
        {
            var rows = At([.. block.Select(pilot => pilot.Pair)])
                .Append(Matrix<Complex>.Build.DenseOfColumns([block.Select(pilot => pilot.Value / scale)]));
            kept = kept?.Stack(rows) ?? rows;
            if (kept.RowCount > kept.ColumnCount)
                kept = Householder.Triangle(kept);
        }

        return (kept!.RemoveColumn(Unknowns), kept.Column(Unknowns));
    }

    private double Cutoff(double largest, int rows) => largest * Math.Max(64, Math.Max(rows, Unknowns)) * 2.3e-16;
}
