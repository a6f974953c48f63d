using CMatrix = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;
using CVector = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace MaNotebooks.Display;

/// <summary>Seeded inputs to try a reader's function on.</summary>
internal static class Samples
{
    /// <summary>Entries of two decimals, to be worked by hand. A strong diagonal would hide a transposition.</summary>
    public static CMatrix Matrix(int rows, int columns, int seed)
    {
        var random = new Random(seed);
        double Part() => Math.Round(2 * random.NextDouble() - 1, 2);
        return CMatrix.Build.Dense(rows, columns, (_, _) => new Complex(Part(), Part()));
    }

    public static CVector Vector(int length, int seed) => Matrix(length, 1, seed).Column(0);
}
