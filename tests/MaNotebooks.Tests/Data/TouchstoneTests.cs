using System.Text;

namespace MaNotebooks.Tests;

public class TouchstoneTests : WithSmallScan
{
    private const string Version2 = "[Version] 2.0\n# GHz S RI R 50\n";

    // Each file holds 0.1j at 2 GHz, in the parameter that is asked for.
    [Theory]
    [InlineData(".s2p", null, "# Hz S RI R 50\n2e9 1 1 0 0.1 2 2 3 3")]
    [InlineData(".S2P", "S12", "# r 75 ri KHZ\n2e6 1 1 2 2 0 0.1 3 3 ! a remark")]
    [InlineData(".s2p", null, "# GHz S RI R (50+0j)\n2 1 1 0 0.1 2 2 3 3")]
    [InlineData(".s2p", null, "# GHz S RI R 50 7.5E+01\n2 1 1 0 0.1 2 2 3 3")]
    [InlineData(".s2p", null, "#\n2 1 1 0.1 90 2 2 3 3")]
    [InlineData(".s2p", null, "! 25 °C\n# MHz DB\n# GHz RI\n2000\t-inf 0\n -20 90\n 2 2 3 3")]
    [InlineData(".s2p", null, "# RI\n2 1 1 0 0.1 2 2 3 3\n! noise\n1 0.7 0.6 69 0.4\n4 2.7 0.4 -33 0.4")]
    [InlineData(".s2p", null, "2 1 1 0.1 90 2 2 3 3")]
    [InlineData(".s1p", null, "# RI\n2 0 0.1")]
    [InlineData(".s3p", null, "# RI\n2 1 1 2 2 3 3\n0 0.1 5 5 6 6\n7 7 8 8 9 9")]
    [InlineData(".s5p", "s25", "# RI\n2 1 1 1 1 1 1 1 1\n1 1\n1 1 1 1 1 1 1 1\n0 0.1\n"
        + "1 1 1 1 1 1 1 1\n1 1\n1 1 1 1 1 1 1 1\n1 1\n1 1 1 1 1 1 1 1\n1 1")]
    [InlineData(".ts", null, Version2 + "[Number of Ports] 2\n[Two-Port Data Order] 12_21\n[Number of Frequencies] 1\n"
        + "[Number of Noise Frequencies] 1\n[Reference]\n50\n25\n[Begin Information]\n[Mine] 1\n9 9\n[End Information]\n"
        + "[Network Data]\n2 1 1 2\n2 0 0.1 3 3\n[Noise Data]\n4 0.7 0.6 69 19\n[End]\nanything")]
    [InlineData(".s2p", null,
        Version2 + "[number of ports] 2\n[TWO-PORT DATA ORDER] 21_12\n[Network Data]\n2 1 1 0 0.1 2 2 3 3\n[End]")]
    [InlineData(".ts", "S23",
        Version2 + "[Number of Ports] 3\n[Matrix Format] Lower\n[Network Data]\n2 1 1\n2 2 3 3\n4 4 0 0.1 6 6\n[End]")]
    [InlineData(".ts", "S32",
        Version2 + "[Number of Ports] 3\n[Matrix Format] Upper\n[Network Data]\n2 1 1 2 2 3 3\n4 4 0 0.1\n6 6\n[End]")]
    public void Each_form_of_the_specification_is_read(string extension, string? parameter, string text)
    {
        string path = Scratch.Write($"x1wl_y2wl{extension}", Encoding.Latin1.GetBytes(text));
        Measurements read = MeasurementFile.Open(path, new ReadOptions { Parameter = parameter });
        Assert.Equal(2e9, read.CarrierHz);
        Assert.Equal(new Position(1, 2), Assert.Single(read.Pilots).Rx);
        AssertClose(new(0, 0.1), read.Pilots[0].Value, 1e-15);
        Assert.Equal(extension == ".s1p", read.Notes.Any(note => note.Contains("S11 was read", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("# GHz Z RI\n2 1 1 1 1 1 1 1 1", null, "Z-parameters")]
    [InlineData("# GHz S XY\n2 1 1 1 1 1 1 1 1", null, "unknown word")]
    [InlineData("2 1 1 1 1 1 1 1 1\n# RI", null, "option line")]
    [InlineData("# RI\n2 1 1 1 1 1 1 1 1\n3 1 1 1", null, "line 3")]
    [InlineData("# RI\n2 1 1\n3 1 1\n4 1 1", null, "wrong extension")]
    [InlineData("# RI\n2 1 1 nan 1 1 1 1 1", null, "finite")]
    [InlineData("# RI\n2 1 1 1 1 1 1 1 1", "S31", "no S31")]
    [InlineData("# RI\n", null, "no network data")]
    [InlineData(Version2 + "[Number of Ports] 2\n2 1 1 1 1 1 1 1 1", null, "Two-Port Data Order")]
    [InlineData(Version2 + "[Number of Ports] 1\n[Number of Frequencies] 2\n2 1 1", null, "cut off")]
    [InlineData(Version2 + "[Mixed-Mode Order] D1,2 C1,2", null, "mixed-mode")]
    public void A_broken_file_is_refused_with_its_cause(string text, string? parameter, string cause) =>
        Assert.Contains(cause, Refusal(Scratch.Write("x1mm_y2mm.s2p", text), new ReadOptions { Parameter = parameter }));

    [Fact]
    public void A_written_sweep_reads_back_exactly_and_a_wrong_one_is_not_written()
    {
        TonePilot[] sweep = [.. Band.Select(hertz => new TonePilot(default, new(1, 2), hertz, Value(1, 2, hertz) / 3))];
        string path = Scratch["x1wl_y2wl.s2p"];
        TouchstoneFile.Write(path, sweep, "two\nlines");
        Assert.Equal(sweep, MeasurementFile.Open(path).Tones);
        Assert.Equal(sweep, MeasurementFile.Open(path, new ReadOptions { Parameter = "S12" }).Tones);
        Assert.Throws<BadInputException>(() => TouchstoneFile.Write(path, [sweep[1], sweep[0]]));
        Assert.Throws<BadInputException>(() => TouchstoneFile.Write(path, [sweep[0], sweep[1] with { Rx = default }]));
    }
}
