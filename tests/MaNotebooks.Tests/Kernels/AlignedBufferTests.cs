namespace MaNotebooks.Tests;

public class AlignedBufferTests
{
    [Fact]
    public void A_second_disposal_does_not_lend_one_array_to_two_users()
    {
        var first = new AlignedBuffer<double>(100);
        AlignedBuffer<double> copy = first;
        first.Dispose();
        using var next = new AlignedBuffer<double>(100);
        next.Slice(0, 100).Fill(1);

        copy.Dispose();
        using var third = new AlignedBuffer<double>(100);
        third.Slice(0, 100).Fill(3);
        Assert.All(next.Slice(0, 100).ToArray(), value => Assert.Equal(1, value));
    }

    [Fact]
    public void A_matrix_that_is_used_after_its_disposal_holds_no_numbers()
    {
        var matrix = new SplitMatrix(3, 3);
        matrix.Dispose();
        Assert.True(Complex.IsNaN(matrix[2, 2]));
    }
}
