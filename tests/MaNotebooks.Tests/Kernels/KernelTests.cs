using static MaNotebooks.Tests.SplitMatrices;

namespace MaNotebooks.Tests;

/// <summary>Each kernel against MathNet, at both vector widths, whichever of them the machine has.</summary>
public class KernelTests
{
    private const double Rounding = 1e-10;

    // Around a vector, a tile and a block of each kernel.
    private static readonly int[] SizesAtEdges = [1, 2, 3, 5, 7, 8, 9, 16, 17, 23, 33, 70, 131];

    public static TheoryData<bool, int> WidthsAndSizes => WithBothWidths(SizesAtEdges);

    public static TheoryData<bool, int> WidthsAndSquares => WithBothWidths(1, 8, 15, 16, 17, 24, 32, 40, 48, 64);

    [Theory]
    [MemberData(nameof(WidthsAndSizes))]
    public void Products_match_MathNet(bool wide, int size) => AtWidth(wide, () =>
    {
        Matrix<Complex> a = Drawn(size + 2, size, seed: 1), b = Drawn(size, size + 5, seed: 2);
        using SplitMatrix left = Split(a), right = Split(b), columns = Split(a.Transpose());
        using SplitMatrix product = new(size + 2, size + 5), gram = new(size, size), gramOfRows = new(size, size);
        Products.Multiply(left, right, product);
        Products.AddUpperGram(left, left.Rows, gram);
        LongRows.AddUpperGram(columns, columns.Columns, gramOfRows);
        AssertSame(a * b, Joined(product), Rounding);
        AssertSame(a.ConjugateTranspose() * a, Mirrored(gram), Rounding);
        AssertSame(a.ConjugateTranspose() * a, Mirrored(gramOfRows), Rounding);
    });

    [Theory]
    [MemberData(nameof(WidthsAndSquares))]
    public void A_Hermitian_square_matches_MathNet(bool wide, int size) => AtWidth(wide, () =>
    {
        Matrix<Complex> drawn = Drawn(size, size, seed: 7), hermitian = drawn + drawn.ConjugateTranspose();
        using SplitMatrix matrix = Split(hermitian), square = Split(drawn);
        HermitianSquare.Write(matrix, square);
        AssertSame(hermitian * hermitian, Joined(square), Rounding);

        // The trace runs over the padding too.
        Assert.Equal(1, Hermitian.TraceOfProduct(square, square) / Math.Pow(Joined(square).FrobeniusNorm(), 2), Rounding);
    });

    [Theory]
    [MemberData(nameof(WidthsAndSizes))]
    public void The_inverse_and_the_triangle_match_MathNet(bool wide, int size) => AtWidth(wide, () =>
    {
        Matrix<Complex> tall = Drawn(3 * size, size, seed: 3), gram = tall.ConjugateTranspose() * tall;
        Matrix<Complex> triangle = Householder.Triangle(tall), unit = gram / gram.Trace();
        using SplitMatrix inverse = Split(unit);
        Assert.True(Hermitian.Invert(inverse));
        AssertSame(CreateMatrix.DenseIdentity<Complex>(size), Joined(inverse) * unit, Rounding);
        AssertSame(gram, triangle.ConjugateTranspose() * triangle, Rounding);
    });

    [Theory]
    [MemberData(nameof(WidthsAndSizes))]
    public void A_real_or_complex_factor_solves_and_inverts_as_MathNet_does(bool wide, int size) => AtWidth(wide, () =>
    {
        Matrix<Complex> complex = Drawn(3 * size, size, seed: 4), sides = Drawn(size, 11, seed: 5);
        foreach (Matrix<Complex> tall in new[] { complex, complex.Real().ToComplex() })
        {
            Matrix<Complex> gram = tall.ConjugateTranspose() * tall, inverse = gram.Inverse();
            using SplitMatrix factor = Split(gram.UpperTriangle()), whitened = Split(sides);
            Assert.True(Hermitian.Eliminate(factor, size));
            Triangular.ForwardSubstitute(factor, whitened);
            using SplitMatrix upperInverse = Triangular.UpperInverse(factor, size);

            Matrix<Complex> upper = Joined(factor).UpperTriangle();
            AssertSame(gram, upper.ConjugateTranspose() * upper, Rounding);
            AssertSame(sides, upper.ConjugateTranspose() * Joined(whitened), Rounding);
            AssertSame(inverse, Mirrored(upperInverse), Rounding);
            Assert.Equal(inverse.Diagonal().Real(), Triangular.InverseDiagonal(factor, size), (a, b) => Math.Abs(a - b) < Rounding);
            Complex[] solved = Triangular.Solve(factor, sides.Column(0).ToArray());
            AssertSame(inverse * sides.Column(0).ToColumnMatrix(), CreateMatrix.DenseOfColumnArrays(solved), Rounding);
        }
    });

    [Theory]
    [MemberData(nameof(WidthsAndSizes))]
    public void Eliminating_some_pivots_leaves_the_schur_complement(bool wide, int pivots) => AtWidth(wide, () =>
    {
        const int Rest = 19;
        Matrix<Complex> complex = Drawn(3 * (pivots + Rest), pivots + Rest, seed: 6);
        foreach (Matrix<Complex> tall in new[] { complex, complex.Real().ToComplex() })
        {
            Matrix<Complex> gram = tall.ConjugateTranspose() * tall;
            using SplitMatrix system = Split(gram);
            Assert.True(Hermitian.Eliminate(system, pivots));
            Matrix<Complex> complement = gram.Inverse().SubMatrix(pivots, Rest, pivots, Rest).Inverse();
            AssertSame(complement, Mirrored(system).SubMatrix(pivots, Rest, pivots, Rest), Rounding);
        }
    });

    [Theory]
    [InlineData(2)]
    [InlineData(37)]
    public void A_matrix_with_a_negative_eigenvalue_is_refused(int row)
    {
        Matrix<Complex> matrix = CreateMatrix.DenseIdentity<Complex>(40) / 40;
        (matrix[0, row], matrix[row, 0]) = (0.1, 0.1);
        using SplitMatrix first = Split(matrix), second = Split(matrix);
        Assert.False(Hermitian.Eliminate(first, 40));
        Assert.False(Hermitian.Invert(second));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Sine_and_cosine_are_right_to_rounding(bool wide) => AtWidth(wide, () =>
    {
        var random = new Random(1);
        double[] turns = [.. Enumerable.Range(0, 20_000).Select(_ => 200 * (random.NextDouble() - 0.5)), 0, 0.25, 0.5, -0.5, 1e6];
        using SplitMatrix row = Split(CreateMatrix.Dense(1, turns.Length, (_, i) => new Complex(1, turns[i])));
        LongRows.FromPolar(row.From(0), turns.Length);
        foreach (var (i, angle) in turns.Index())
            AssertClose(new(double.CosPi(2 * angle), double.SinPi(2 * angle)), row[0, i], 2e-15);
    });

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
}
