using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace MaNotebooks.Estimation;

/// <summary>
/// A smooth stand-in for log κ of Ψ as a function of the K extra pairs, with its gradient.
/// With W the Gram matrix, it is (log tr Wᵃ / a + log tr W⁻ᵇ / b) / 2, which tends to log κ from above as a and b grow.
/// The powers come from repeated squaring, so no eigenvalue is ever computed.
/// Where Ψ cannot have full column rank, W is the Gram matrix of its rows and κ is over the singular values it can have.
/// </summary>
internal sealed class SoftCondition : IDisposable
{
    // Keeps W invertible when angles coincide. It is felt only beyond κ of a hundred thousand.
    private const double Ridge = 1e-13;

    // Beside sweeps, the largest eigenvalue is large and barely moves, so a lower power measures it well enough.
    private const int TopSquaringsSavedBesideSweeps = 3;

    private readonly KroneckerRows writer;
    private readonly SplitMatrix rows, adjoint, fixedGram, gram, weighted, rates;
    private readonly int pairs, firstPairRow;
    private readonly bool byRows, hasSweeps;
    private SplitMatrix top, bottom, spare;

    public SoftCondition(PathSet paths, IReadOnlyList<PositionPair> measured, int pairs)
    {
        int unknowns = paths.Links.Length;
        (this.pairs, hasSweeps, writer) = (pairs, measured.Count > 0, new KroneckerRows(paths));
        fixedGram = NormalEquations.Gram(paths, measured);
        int sweepRank = Math.Min(measured.Count, paths.Departures.Length + paths.Arrivals.Length - 1);
        Vector<Complex>[] fixedRows = hasSweeps && sweepRank + pairs < unknowns ? EquivalentRows(fixedGram) : [];
        byRows = (hasSweeps ? Math.Max(sweepRank, fixedRows.Length) : 0) + pairs < unknowns;
        firstPairRow = byRows ? fixedRows.Length : 0;

        int count = firstPairRow + pairs, size = byRows ? count : unknowns;
        (rows, weighted, adjoint) = (new(count, unknowns), new(count, unknowns), new(unknowns, count));
        (gram, top, bottom, spare, rates) = (new(size, size), new(size, size), new(size, size), new(size, size), new(4, unknowns));
        for (int i = 0; i < unknowns; i++)
        {
            for (int row = 0; row < firstPairRow; row++)
                rows[row, i] = fixedRows[row][i];
            for (int axis = 0; axis < 4; axis++)
                rates[axis, i] = paths.PhaseRate(paths.Links[i], axis);
        }
    }

    /// <summary>The stand-in with a = 2ˢ + 1 and b = 2ˢ − 1 for s <paramref name="squarings"/>, and its gradient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(double[] coordinates, double[] gradient, int squarings)
    {
        double scale = BuildGram(coordinates);
        bottom.CopyFrom(gram);
        if (!Hermitian.Invert(bottom))
            return double.PositiveInfinity;
        top.CopyFrom(gram);

        int topSquarings = hasSweeps ? Math.Max(0, squarings - TopSquaringsSavedBesideSweeps) : squarings;
        double a = (1 << topSquarings) + 1, b = (1 << squarings) - 1;
        double logTop = Raise(ref top, topSquarings), logBottom = Raise(ref bottom, squarings);
        double topTrace = Hermitian.TraceOfProduct(top, gram), bottomTrace = Hermitian.TraceOfProduct(bottom, gram);
        if (!(bottomTrace > 0))
            return double.PositiveInfinity;

        // The derivative with respect to W, which meets the rows' own derivative j · rate · row.
        Lanes.Combine(top.Re, scale / topTrace, top.Re, -scale / bottomTrace, bottom.Re, top.Length);
        Lanes.Combine(top.Im, scale / topTrace, top.Im, -scale / bottomTrace, bottom.Im, top.Length);
        Products.Multiply(byRows ? top : rows, byRows ? rows : top, weighted);
        for (int k = 0; k < pairs; k++)
            WriteSlopes(firstPairRow + k, gradient.AsSpan(4 * k, 4));
        return ((logTop + Math.Log(topTrace)) / a + (logBottom + Math.Log(bottomTrace)) / b) / 2;
    }

    /// <summary>κ itself, or infinity as soon as it is clear that it is above <paramref name="ceiling"/>.</summary>
    public double Exact(double[] coordinates, double ceiling = double.PositiveInfinity)
    {
        BuildGram(coordinates);
        bottom.CopyFrom(gram);
        top.CopyFrom(gram);

        // No eigenvalue is above the largest, and this ratio is a weighted mean of them.
        static double AtMostLargest(SplitMatrix matrix) => Hermitian.TraceOfProduct(matrix, matrix) / matrix.Trace();
        if (!Hermitian.Invert(bottom) || AtMostLargest(top) * AtMostLargest(bottom) > ceiling * ceiling)
            return double.PositiveInfinity;

        const int Squarings = 12;
        double logProduct = Raise(ref top, Squarings) + Raise(ref bottom, Squarings);
        return Math.Exp((logProduct + Math.Log(top.Trace() * bottom.Trace())) / (2 << Squarings));
    }

    public void Dispose()
    {
        foreach (IDisposable part in (IDisposable[])[writer, rows, adjoint, fixedGram, gram, weighted, rates, top, bottom, spare])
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
        for (int k = 0; k < pairs; k++)
            writer.Write(rows, firstPairRow + k, PositionPair.At(coordinates, k));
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
        Scale(gram, scale);
        for (int i = 0; i < gram.Rows; i++)
            gram.Re[i * gram.Stride + i] += Ridge;
        return scale;
    }

    // Squares a matrix repeatedly, and returns the log of the factor taken out to keep it in range.
    private double Raise(ref SplitMatrix matrix, int squarings)
    {
        double logFactor = 0;
        for (int i = 0; i < squarings; i++)
        {
            if (i % 4 == 3)
            {
                double trace = matrix.Trace();
                Scale(matrix, 1 / trace);
                logFactor += Math.Log(trace);
            }

            Products.Multiply(matrix, matrix, spare);
            (matrix, spare, logFactor) = (spare, matrix, 2 * logFactor);
        }

        return logFactor;
    }

    private static void Scale(SplitMatrix matrix, double factor)
    {
        Lanes.Combine(matrix.Re, factor, matrix.Re, 0, matrix.Re, matrix.Length);
        Lanes.Combine(matrix.Im, factor, matrix.Im, 0, matrix.Im, matrix.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteSlopes(int row, Span<double> slopes)
    {
        System.Numerics.Vector<double> txX = default, txY = default, rxX = default, rxY = default;
        nint stride = rows.Stride, start = row * stride;
        for (nint i = 0; i < rows.Columns; i += Lanes.Width)
        {
            var turn = Lanes.Load(rows.Re, start + i) * Lanes.Load(weighted.Im, start + i)
                - Lanes.Load(rows.Im, start + i) * Lanes.Load(weighted.Re, start + i);
            (txX, txY) = (Lanes.Fma(turn, Lanes.Load(rates.Re, i), txX), Lanes.Fma(turn, Lanes.Load(rates.Re, stride + i), txY));
            (rxX, rxY) = (Lanes.Fma(turn, Lanes.Load(rates.Re, 2 * stride + i), rxX), Lanes.Fma(turn, Lanes.Load(rates.Re, 3 * stride + i), rxY));
        }

        (slopes[0], slopes[1]) = (System.Numerics.Vector.Sum(txX), System.Numerics.Vector.Sum(txY));
        (slopes[2], slopes[3]) = (System.Numerics.Vector.Sum(rxX), System.Numerics.Vector.Sum(rxY));
    }
}
