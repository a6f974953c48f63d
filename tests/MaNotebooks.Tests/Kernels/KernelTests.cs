namespace MaNotebooks.Tests;

public class KernelTests
{
    private const double Rounding = 1e-11;

    public static TheoryData<int> Sizes => [1, 2, 3, 7, 8, 9, 16, 17, 33];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Products_match_MathNet_at_sizes_around_the_vector_width(int size)
    {
        Matrix<Complex> a = CreateMatrix.Random<Complex>(size + 2, size, seed: 1), b = CreateMatrix.Random<Complex>(size, size + 5, seed: 2);
        using SplitMatrix left = Split(a), right = Split(b), product = new(size + 2, size + 5), gram = new(size, size);
        Products.Multiply(left, right, product);
        Products.AddUpperGram(left, left.Rows, gram);
        Hermitian.Mirror(gram);
        Assert.InRange((Joined(product) - a * b).FrobeniusNorm(), 0, Rounding);
        Assert.InRange((Joined(gram) - a.ConjugateTranspose() * a).FrobeniusNorm(), 0, Rounding);
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void The_inverse_and_the_triangle_match_MathNet(int size)
    {
        Matrix<Complex> tall = CreateMatrix.Random<Complex>(3 * size, size, seed: 3), gram = tall.ConjugateTranspose() * tall;
        Matrix<Complex> triangle = Householder.Triangle(tall), unit = gram / gram.Trace();
        using SplitMatrix inverse = Split(unit);
        Assert.True(Hermitian.Invert(inverse));
        Assert.InRange((Joined(inverse) * unit - CreateMatrix.DenseIdentity<Complex>(size)).FrobeniusNorm(), 0, Rounding);
        Assert.InRange((triangle.ConjugateTranspose() * triangle - gram).FrobeniusNorm(), 0, Rounding);
    }

    [Fact]
    public void Sine_and_cosine_are_right_to_rounding()
    {
        var random = new Random(1);
        foreach (double turns in Enumerable.Range(0, 20_000).Select(_ => 200 * (random.NextDouble() - 0.5)).Concat([0, 0.25, 0.5, -0.5, 1e6]))
        {
            var (sin, cos) = Phasors.SinCosOfTurns(new(turns));
            AssertClose(new(double.CosPi(2 * turns), double.SinPi(2 * turns)), new(cos[0], sin[0]), 2e-15);
        }
    }

    [Fact]
    public void The_minimiser_stops_at_the_wall_nearest_an_outside_minimum()
    {
        double[] point = [0, 0];
        new BoxMinimiser([-1, -1], [1, 1]).Minimise((x, slope) =>
        {
            (slope[0], slope[1]) = (2 * (x[0] - 3), 20 * (x[1] - 0.4));
            return Math.Pow(x[0] - 3, 2) + 10 * Math.Pow(x[1] - 0.4, 2);
        }, point, evaluations: 60, firstStep: 0.1, tolerance: 1e-15);
        Assert.Equal(1, point[0]);
        Assert.Equal(0.4, point[1], 1e-6);
    }

    private static SplitMatrix Split(Matrix<Complex> matrix)
    {
        var split = new SplitMatrix(matrix.RowCount, matrix.ColumnCount);
        foreach (var (row, column, value) in matrix.EnumerateIndexed())
            split[row, column] = value;
        return split;
    }

    private static Matrix<Complex> Joined(SplitMatrix split) => CreateMatrix.Dense(split.Rows, split.Columns, (row, column) => split[row, column]);
}
