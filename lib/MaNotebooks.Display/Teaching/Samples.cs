using CMatrix = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;
using CVector = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace MaNotebooks.Display;

/// <summary>Seeded inputs to try a reader's function on.</summary>
internal static class Samples
{
    public static CMatrix Matrix(int rows, int columns, int seed) => RandomChannel.Draw(columns, seed, receivePaths: rows).Prm;

    public static CVector Vector(int length, int seed) => Matrix(length, 1, seed).Column(0);
}
