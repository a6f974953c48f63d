using System.Numerics;
using System.Runtime.Intrinsics;

namespace MaNotebooks.Kernels;

/// <summary>Matrix products, at the widest vectors that the machine has.</summary>
internal static class Products
{
    /// <summary>result = left · right.</summary>
    public static void Multiply(SplitMatrix left, SplitMatrix right, SplitMatrix result) =>
        Tiles(left.From(0, 0), right.From(0, 0), result.From(0, 0), new(result.Rows, result.Columns, left.Columns), add: false);

    /// <summary>result += leftᴴ · right, over the first <paramref name="rows"/> rows of both.</summary>
    public static void AddAdjointProduct(SplitMatrix left, SplitMatrix right, int rows, SplitMatrix result) =>
        AddAdjoint(left.From(0, 0), right.From(0, 0), result.From(0, 0), new(result.Rows, result.Columns, rows));

    /// <summary>The upper triangle of gram += blockᴴ · block. <see cref="Hermitian.Mirror"/> completes it.</summary>
    public static void AddUpperGram(SplitMatrix block, int rows, SplitMatrix gram) =>
        AddAdjoint(block.From(0, 0), block.From(0, 0), gram.From(0, 0), new(gram.Rows, gram.Columns, rows, Diagonal: 0));

    /// <summary>result += sign · leftᴴ · right. Swapping the other two's parts conjugates the left factor for nothing.</summary>
    public static void AddAdjoint(Window<double> left, Window<double> right, Window<double> result, in ProductShape shape) =>
        Tiles(left.Transposed, right.Swapped, result.Swapped, shape, add: true);

    /// <summary>result += sign · left · right, on the real parts alone.</summary>
    public static void AddReal(Window<double> left, Window<double> right, Window<double> result, in ProductShape shape)
    {
        if (Simd.IsWide)
            ProductTiles<Vector512<double>, double, WideDoubles>.Real(left, right, result, shape);
        else
            ProductTiles<Vector<double>, double, PortableDoubles>.Real(left, right, result, shape);
    }

    private static void Tiles(Window<double> left, Window<double> right, Window<double> result, in ProductShape shape, bool add)
    {
        if (Simd.IsWide)
            ProductTiles<Vector512<double>, double, WideDoubles>.Complex(left, right, result, shape, add);
        else
            ProductTiles<Vector<double>, double, PortableDoubles>.Complex(left, right, result, shape, add);
    }
}
