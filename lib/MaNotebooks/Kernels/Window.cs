namespace MaNotebooks.Kernels;

/// <summary>A matrix as a kernel sees it: where its two parts start, and the steps to the next row and column.</summary>
internal readonly ref struct Window<T>(ref T re, ref T im, nint rowStep, nint columnStep)
{
    public readonly ref T Re = ref re;
    public readonly ref T Im = ref im;
    public readonly nint RowStep = rowStep, ColumnStep = columnStep;

    public Window<T> Transposed => new(ref Re, ref Im, ColumnStep, RowStep);

    /// <summary>With the real and imaginary parts exchanged, which is j times the conjugate.</summary>
    public Window<T> Swapped => new(ref Im, ref Re, RowStep, ColumnStep);
}
