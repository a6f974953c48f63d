using Lane = System.Numerics.Vector<double>;

namespace MaNotebooks.Benchmarks;

/// <summary>Each hand-written kernel beside the library routine that it replaces.</summary>
public class Primitives : IDisposable
{
    private const int Size = 16, Angles = 256;
    private readonly Matrix<Complex> tall = CreateMatrix.Random<Complex>(527, Size, seed: 1), gram;
    private readonly SplitMatrix split = new(Size, Size), result = new(Size, Size);
    private readonly double[] turns = [.. Enumerable.Range(0, Angles).Select(i => i / 37.0 - 3)];

    public Primitives()
    {
        gram = tall.ConjugateTransposeThisAndMultiply(tall) / (2 * 527 * Size);
        foreach (var (row, column, value) in gram.EnumerateIndexed())
            split[row, column] = value;
    }

    [Benchmark(Baseline = true), BenchmarkCategory("Product")]
    public void ProductOurs() => Products.Multiply(split, split, result);

    [Benchmark, BenchmarkCategory("Product")]
    public Matrix<Complex> ProductMathNet() => gram * gram;

    [Benchmark(Baseline = true), BenchmarkCategory("Inverse")]
    public bool InverseOurs()
    {
        result.CopyFrom(split);
        return Hermitian.Invert(result);
    }

    [Benchmark, BenchmarkCategory("Inverse")]
    public Matrix<Complex> InverseMathNet() => gram.Inverse();

    [Benchmark(Baseline = true), BenchmarkCategory("Triangle")]
    public Matrix<Complex> TriangleOurs() => Householder.Triangle(tall);

    [Benchmark, BenchmarkCategory("Triangle")]
    public Matrix<Complex> TriangleMathNet() => tall.QR().R;

    [Benchmark(Baseline = true), BenchmarkCategory("SinCos")]
    public Lane SinCosOurs()
    {
        Lane sum = default;
        for (int i = 0; i < Angles; i += Lanes.Width)
            sum += Phasors.SinCosOfTurns(Lanes.Load(turns, i)) is var (sin, cos) ? sin * cos : default;
        return sum;
    }

    [Benchmark, BenchmarkCategory("SinCos")]
    public Lane SinCosRuntime()
    {
        Lane sum = default;
        for (int i = 0; i < Angles; i += Lanes.Width)
            sum += System.Numerics.Vector.SinCos(Lanes.Load(turns, i) * Math.Tau) is var (sin, cos) ? sin * cos : default;
        return sum;
    }

    public void Dispose()
    {
        split.Dispose();
        result.Dispose();
        GC.SuppressFinalize(this);
    }
}
