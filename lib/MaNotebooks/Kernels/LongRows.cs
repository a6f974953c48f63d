using PortableLoops = MaNotebooks.Kernels.RowLoops<System.Numerics.Vector<double>, MaNotebooks.Kernels.PortableDoubles>;
using WideLoops = MaNotebooks.Kernels.RowLoops<System.Runtime.Intrinsics.Vector512<double>, MaNotebooks.Kernels.WideDoubles>;

namespace MaNotebooks.Kernels;

/// <summary>
/// Arithmetic along the first entries of rows, at the widest vectors that the machine has. It runs on to the end of the last
/// vector. For rows of a few entries, <see cref="Lanes"/> is quicker, since it is inlined.
/// </summary>
internal static class LongRows
{
    /// <summary>target = left × right, entry by entry. The target may be one of the two.</summary>
    public static void Multiply(Window<double> target, Window<double> left, Window<double> right, int count)
    {
        if (Simd.IsWide)
            WideLoops.Multiply(target, left, right, count);
        else
            PortableLoops.Multiply(target, left, right, count);
    }

    /// <summary>target += factor × source.</summary>
    public static void Add(Window<double> target, Complex factor, Window<double> source, int count)
    {
        if (Simd.IsWide)
            WideLoops.Add(target, factor, source, count);
        else
            PortableLoops.Add(target, factor, source, count);
    }

    /// <summary>target = a × target + b × other, over the whole of two matrices of one shape.</summary>
    public static void Mix(SplitMatrix target, double a, SplitMatrix other, double b)
    {
        if (Simd.IsWide)
            WideLoops.Mix(target.From(0), a, other.From(0), b, target.Length);
        else
            PortableLoops.Mix(target.From(0), a, other.From(0), b, target.Length);
    }

    /// <summary>Re Σ conj(left) × right, over the whole of two matrices of one shape.</summary>
    public static double RealInner(SplitMatrix left, SplitMatrix right) => Simd.IsWide
        ? WideLoops.RealInner(left.From(0), right.From(0), left.Length)
        : PortableLoops.RealInner(left.From(0), right.From(0), left.Length);

    /// <summary>Turns sizes in the real part, and phases in turns in the imaginary part, into the complex numbers.</summary>
    public static void FromPolar(Window<double> row, int count)
    {
        if (Simd.IsWide)
            WideLoops.FromPolar(row, count);
        else
            PortableLoops.FromPolar(row, count);
    }

    /// <summary>The upper triangle of gram += AᴴA, where each row of <paramref name="columns"/> holds a column of A.</summary>
    public static void AddUpperGram(SplitMatrix columns, int count, SplitMatrix gram)
    {
        if (Simd.IsWide)
            WideLoops.AddUpperGram(columns.From(0, 0), count, gram);
        else
            PortableLoops.AddUpperGram(columns.From(0, 0), count, gram);
    }
}
