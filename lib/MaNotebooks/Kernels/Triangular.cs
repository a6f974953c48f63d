using System.Runtime.CompilerServices;

namespace MaNotebooks.Kernels;

/// <summary>Solves with the factor U that <see cref="Hermitian.Eliminate"/> leaves.</summary>
internal static class Triangular
{
    /// <summary>Replaces some columns by U⁻ᴴ times them.</summary>
    public static void ForwardSubstitute(SplitMatrix factor, SplitMatrix columns) => Substitute(factor, columns, 0, columns.Rows, ofIdentity: false);

    /// <summary>(UᴴU)⁻¹ times a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Complex[] Solve(SplitMatrix factor, Complex[] values)
    {
        // The conjugate of the solution is what runs along the rows of U.
        int size = values.Length;
        using var pending = new SplitMatrix(1, factor.Columns);
        for (int k = 0; k < size; k++)
            pending[0, k] = Complex.Conjugate(values[k]);
        var solution = new Complex[size];
        for (int k = 0; k < size; k++)
        {
            Complex entry = pending[0, k] / factor[k, k].Real;
            Lanes.AddRow(pending, 0, -entry, factor, k, fromColumn: k);
            solution[k] = Complex.Conjugate(entry);
        }

        pending.Clear();
        for (int k = size - 1; k >= 0; k--)
        {
            solution[k] = (solution[k] - Lanes.Inner(pending, 0, factor, k, fromColumn: k)) / factor[k, k].Real;
            pending[0, k] = Complex.Conjugate(solution[k]);
        }

        return solution;
    }

    /// <summary>The upper triangle of (UᴴU)⁻¹, for the leading rows of a factor.</summary>
    public static SplitMatrix UpperInverse(SplitMatrix factor, int size)
    {
        const int Band = 32;
        using SplitMatrix root = InverseAdjoint(factor, size);
        var inverse = new SplitMatrix(size, size);
        for (int from = 0; from < size; from += Band)
        {
            // These rows of a lower triangle end at their last diagonal entry.
            int to = Math.Min(size, from + Band);
            var shape = new ProductShape(to, to, to - from, Diagonal: 0);
            if (factor.IsRealFactor)
                Products.AddReal(root.From(from).Transposed, root.From(from), inverse.From(0), shape);
            else
                Products.AddAdjoint(root.From(from), root.From(from), inverse.From(0), shape);
        }

        return inverse;
    }

    /// <summary>The diagonal of (UᴴU)⁻¹, for the leading rows of a factor.</summary>
    public static double[] InverseDiagonal(SplitMatrix factor, int size)
    {
        using SplitMatrix root = InverseAdjoint(factor, size);
        return root.ColumnPowers();
    }

    private static SplitMatrix InverseAdjoint(SplitMatrix factor, int size)
    {
        var root = new SplitMatrix(size, size);
        for (int i = 0; i < size; i++)
            root[i, i] = 1;
        Substitute(factor, root, 0, size, ofIdentity: true);
        return root;
    }

    // The identity stays real under a real factor, and a lower triangle under any, so those zeros are skipped.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Substitute(SplitMatrix factor, SplitMatrix columns, int from, int to, bool ofIdentity)
    {
        if (to - from <= Hermitian.FewRows)
        {
            for (int k = from; k < to; k++)
            {
                Lanes.ScaleRow(columns, k, 1 / factor[k, k].Real);
                for (int row = k + 1; row < to; row++)
                    LongRows.Add(columns.From(row), -Complex.Conjugate(factor[k, row]), columns.From(k), ofIdentity ? to : columns.Columns);
            }

            return;
        }

        int middle = Hermitian.Middle(from, to);
        Substitute(factor, columns, from, middle, ofIdentity);
        var shape = new ProductShape(to - middle, ofIdentity ? middle : columns.Columns, middle - from, Sign: -1);
        Window<double> block = factor.From(from, middle), known = columns.From(from), rest = columns.From(middle);
        if (factor.IsRealFactor)
            Products.AddReal(block.Transposed, known, rest, shape);
        else
            Products.AddAdjoint(block, known, rest, shape);
        if (factor.IsRealFactor && !ofIdentity)
            Products.AddReal(block.Transposed, known.Swapped, rest.Swapped, shape);
        Substitute(factor, columns, middle, to, ofIdentity);
    }
}
