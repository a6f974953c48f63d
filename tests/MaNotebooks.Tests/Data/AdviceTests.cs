using System.Globalization;

namespace MaNotebooks.Tests;

/// <summary>The --columns lines that a refusal offers, for two waves over 12 x 10 places.</summary>
public class AdviceTests : WithSmallScan
{
    // {0} {1} are x and y, {2} {3} re and im, {4} {5} dB and degrees, {6} a counter, {7} a clock, {8} {9} a reference,
    // {10} {11} noise, {12} {13} another component, {14} the column of the grid, and {15} a level taken once a line.
    [Theory]
    [InlineData("{0},{1},{2},{3},{8},{9},{7}", "rx_x=1,rx_y=2,re=3,im=4")]
    [InlineData("{6},{7},{0},{1},300,{8},{9},{2},{3}", "rx_x=3,rx_y=4,re=8,im=9")]
    [InlineData("{0},{1},{4},{5},{7}", "rx_x=1,rx_y=2,mag_db=3,phase_deg=4")]
    [InlineData("{0},{1},{2},{3},{15}", "rx_x=1,rx_y=2,re=3,im=4")]
    [InlineData("{0},{1},{5},{4}", "rx_x=1,rx_y=2,mag_db=4,phase_deg=3")]
    [InlineData("17{6:00000000},{0},{1},28e9,{2},{3}", "rx_x=2,rx_y=3,freq=4,re=5,im=6")]
    public void The_one_reading_that_fits_is_offered(string row, string line)
    {
        for (int seed = 0; seed < 10; seed++)
            Assert.Equal(line, Proposal(Write(row, seed, wobble: seed % 2 * 0.01)));
    }

    [Fact]
    public void A_grid_is_found_in_any_columns() =>
        Assert.Equal("rx_x=3,rx_y=4,re=1,im=2", Proposal(Write("{2},{3},{0},{1}")));

    [Theory]
    [InlineData("{0},{1},{4},{7}")]
    [InlineData("{0},{1},{10},{11}")]
    [InlineData("{0},{1},{8},{9}")]
    [InlineData("{2},{3},{12},{13}")]
    [InlineData("{14},{0},{1},{2},{3}")]
    public void Nothing_is_offered_where_no_field_over_positions_shows(string row) =>
        Assert.DoesNotContain("rx_x=", Refusal(Write(row), InMillimetres));

    [Fact]
    public void Several_components_are_listed_and_none_is_called_probable()
    {
        Assert.EndsWith("Choose one:\n  --columns rx_x=1,rx_y=2,re=3,im=4\n  --columns rx_x=1,rx_y=2,re=5,im=6",
            Refusal(Write("{0},{1},{2},{3},{12},{13}"), InMillimetres));

        SampleArray Field(string name) => new(name, [3, 4], i => Value(Xs[i[1]], Ys[i[0]]));
        byte[] arrays =
            ArrayWriters.Npz(SampleArray.List("x", Xs), SampleArray.List("y", Ys), Field("Ex"), Field("Ey"));
        Assert.EndsWith("Choose one:\n  --columns h=Ex\n  --columns h=Ey", Refusal(Scratch.Write("two.npz", arrays)));
    }

    [Fact]
    public void Positions_are_offered_only_if_the_named_values_are_smooth_over_them()
    {
        Assert.Equal("rx_x=a,rx_y=b", Proposal(Write("{0},{1},{2},{3}", wobble: 3, header: "a,b,re,im\n")));
        Assert.DoesNotContain("rx_x=", Refusal(Write("{10},{11},{2},{3}", header: "a,b,re,im\n")));
    }

    [Fact]
    public void Two_columns_under_one_frequency_are_read_only_if_they_must_be_re_and_im()
    {
        const string Header = "x,y,28e9,28e9\n";
        var plain = MeasurementFile.Open(Write("{0},{1},{2},{3}", header: "x,y,re,im\n")).Pilots;
        Assert.Equal(plain, MeasurementFile.Open(Write("{0},{1},{2},{3}", header: Header)).Pilots);
        Assert.Equal("mag_db=3,phase_deg=4", Proposal(Write("{0},{1},{4},{5}", header: Header)));
    }

    private string Write(string format, int seed = 0, double wobble = 0, string header = "")
    {
        var random = new Random(seed);
        double Noise() => random.NextDouble() - 0.5;
        double tilt = 0.5 * Noise();
        string Row(int i)
        {
            double x = 4 * (i % 12), y = 4 * (i / 12);
            Complex Wave(double u, double v) => Complex.Exp(new(0, u * x + v * y));
            Complex h = 0.02 * (Wave(0.3 + tilt, 0.1) + 0.6 * Wave(-0.2, 0.3));
            Complex other = 0.01 * Wave(0.23, -0.11) * (1 + Noise() / 10);
            object[] cells = [x + wobble * Noise(), y + wobble * Noise(), h.Real, h.Imaginary,
                20 * Math.Log10(h.Magnitude), double.RadiansToDegrees(h.Phase), i + 1, 5 + 0.27 * i,
                0.8 + Noise() / 100, 0.2 + Noise() / 100, Noise(), Noise(), other.Real, other.Imaginary, i % 12,
                1 + Math.Sin(y) / 100];
            return string.Format(CultureInfo.InvariantCulture, format, cells);
        }

        return Scratch.Write("scan.csv", header + string.Join('\n', Enumerable.Range(0, 120).Select(Row)));
    }
}
