using System.Runtime.CompilerServices;
using MaNotebooks.Estimation.Fitting;
using MathNet.Numerics.LinearAlgebra;

namespace MaNotebooks.Estimation;

/// <summary>
/// A smooth stand-in for log κ of Ψ as a function of the K extra pairs, with its gradient.
/// With W the Gram matrix, it is (log tr Wᵃ / a + log tr W⁻ᵇ / b) / 2, which tends to log κ from above as a and b grow.
/// The powers come from repeated squaring, so no eigenvalue is ever computed.
/// Where Ψ cannot have full column rank, W is the Gram matrix of its rows and κ is over the singular values it can
/// have.
/// </summary>
internal sealed class SoftCondition : IDisposable
{
    // Keeps W invertible when angles coincide. It is felt only beyond κ of a hundred thousand.
    private const double Ridge = 1e-13;

    // Beside sweeps, the largest eigenvalue is large and barely moves, so a lower power measures it well enough.
    private const int TopSquaringsSavedBesideSweeps = 3;

    private readonly PairRows writer;
    private readonly SplitMatrix rows, adjoint, fixedGram, gram, weighted;
    private readonly MatrixPower top, bottom;
    private readonly int pairs, firstPairRow;
    private readonly bool byRows, hasSweeps;

    public SoftCondition(PathSet paths, IReadOnlyList<PositionPair> measured, int pairs)
    {
        int unknowns = paths.Links.Length;
        (this.pairs, hasSweeps, writer) = (pairs, measured.Count > 0, new PairRows(paths, pairs));
        fixedGram = NormalEquations.Gram(paths, measured);
        int sweepRank = Math.Min(measured.Count, paths.Departures.Length + paths.Arrivals.Length - 1);
        Vector<Complex>[] fixedRows = hasSweeps && sweepRank + pairs < unknowns ? EquivalentRows(fixedGram) : [];
        byRows = (hasSweeps ? Math.Max(sweepRank, fixedRows.Length) : 0) + pairs < unknowns;
        firstPairRow = byRows ? fixedRows.Length : 0;

        int count = firstPairRow + pairs, size = byRows ? count : unknowns;
        (rows, weighted, adjoint) = (new(count, unknowns), new(count, unknowns), new(unknowns, count));
        (gram, top, bottom) = (new(size, size), new(size), new(size));
        for (int row = 0; row < firstPairRow; row++)
        {
            for (int i = 0; i < unknowns; i++)
                rows[row, i] = fixedRows[row][i];
        }
    }

    /// <summary>
    /// The stand-in with a = 2ˢ + 1 and b = 2ˢ − 1 for s <paramref name="squarings"/>, and its gradient.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(double[] coordinates, double[] gradient, int squarings)
    {
        double scale = BuildGram(coordinates);
        if (!StartPowers())
            return double.PositiveInfinity;

        int topSquarings = hasSweeps ? Math.Max(0, squarings - TopSquaringsSavedBesideSweeps) : squarings;
        double a = (1 << topSquarings) + 1, b = (1 << squarings) - 1;
        top.Square(topSquarings);
        bottom.Square(squarings);
        double topTrace =
            Hermitian.TraceOfProduct(top.Matrix, gram), bottomTrace = Hermitian.TraceOfProduct(bottom.Matrix, gram);
        if (!(bottomTrace > 0))
            return double.PositiveInfinity;

        // The derivative with respect to W, and from it that with respect to the rows.
        SplitMatrix slope = top.Matrix;
        LongRows.Mix(slope, scale / topTrace, bottom.Matrix, -scale / bottomTrace);
        Products.Multiply(byRows ? slope : rows, byRows ? rows : slope, weighted);
        writer.WriteGradient(rows, weighted, firstPairRow, gradient);
        return ((top.LogFactor + Math.Log(topTrace)) / a + (bottom.LogFactor + Math.Log(bottomTrace)) / b) / 2;
    }

    /// <summary>κ itself, or infinity as soon as it is clear that it is above <paramref name="ceiling"/>.</summary>
    public double Exact(double[] coordinates, double ceiling = double.PositiveInfinity)
    {
        const int MostSquarings = 12;
        const double Settled = 1e-12;
        BuildGram(coordinates);
        if (!StartPowers())
            return double.PositiveInfinity;
        (double Least, double Most) largest = top.LogLargest(), overSmallest = bottom.LogLargest();
        for (int i = 0; i < MostSquarings; i++)
        {
            if (largest.Least + overSmallest.Least > 2 * Math.Log(ceiling))
                return double.PositiveInfinity;
            Sharpen(top, ref largest);
            Sharpen(bottom, ref overSmallest);
        }

        return Math.Exp((largest.Most + overSmallest.Most) / 2);

        static void Sharpen(MatrixPower power, ref (double Least, double Most) bounds)
        {
            if (bounds.Most - bounds.Least < Settled)
                return;
            power.Square();
            bounds = power.LogLargest();
        }
    }

    public void Dispose()
    {
        foreach (IDisposable part in (IDisposable[])[writer, rows, adjoint, fixedGram, gram, weighted, top, bottom])
            part.Dispose();
    }

    // As few rows as have the same Gram matrix.
    private static Vector<Complex>[] EquivalentRows(SplitMatrix gram)
    {
        var evd = gram.LeadingBlock(gram.Rows).Evd(Symmetricity.Hermitian);
        return [.. evd.EigenValues.Index().Where(e => e.Item.Real > 1e-12 * gram.Trace())
            .Select(e => evd.EigenVectors.Column(e.Index).Conjugate() * Math.Sqrt(e.Item.Real))];
    }

    // Leaves W with unit trace, and returns the factor that took.
    private double BuildGram(double[] coordinates)
    {
        writer.Write(coordinates, rows, firstPairRow);
        if (byRows)
        {
            adjoint.CopyAdjointOf(rows);
            Products.Multiply(rows, adjoint, gram);
        }
        else
        {
            gram.CopyFrom(fixedGram);
            Products.AddAdjointProduct(rows, rows, pairs, gram);
        }

        double scale = 1 / gram.Trace();
        gram.Scale(scale);
        for (int i = 0; i < gram.Rows; i++)
            gram.Re[i * gram.Stride + i] += Ridge;
        return scale;
    }

    // W and its inverse. False if rounding has left it without one.
    private bool StartPowers()
    {
        top.Matrix.CopyFrom(gram);
        bottom.Matrix.CopyFrom(gram);
        top.Restart();
        bottom.Restart();
        return Hermitian.Invert(bottom.Matrix);
    }
}
