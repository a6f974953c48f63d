using System.Runtime.CompilerServices;

namespace MaNotebooks.Kernels;

/// <summary>Solves with the factor U that <see cref="Hermitian.Eliminate"/> leaves.</summary>
internal static class Triangular
{
    /// <summary>Replaces some columns by U⁻ᴴ times them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ForwardSubstitute(SplitMatrix factor, SplitMatrix columns)
    {
        for (int k = 0; k < columns.Rows; k++)
        {
            Lanes.ScaleRow(columns, k, 1 / factor[k, k].Real);
            for (int row = k + 1; row < columns.Rows; row++)
                Lanes.AddRow(columns, row, -Complex.Conjugate(factor[k, row]), columns, k);
        }
    }

    /// <summary>(UᴴU)⁻¹ times a vector.</summary>
    public static Complex[] Solve(SplitMatrix factor, Complex[] values)
    {
        Complex[] solution = [.. values];
        for (int k = 0; k < solution.Length; k++)
        {
            solution[k] /= factor[k, k].Real;
            for (int row = k + 1; row < solution.Length; row++)
                solution[row] -= Complex.Conjugate(factor[k, row]) * solution[k];
        }

        for (int row = solution.Length - 1; row >= 0; row--)
        {
            for (int k = row + 1; k < solution.Length; k++)
                solution[row] -= factor[row, k] * solution[k];
            solution[row] /= factor[row, row].Real;
        }

        return solution;
    }
}
