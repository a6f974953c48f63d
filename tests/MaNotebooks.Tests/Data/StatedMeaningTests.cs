using System.Globalization;
using PureHDF;

namespace MaNotebooks.Tests;

/// <summary>What a file says of its numbers, in a title, a name or a heading, is honoured or refused.</summary>
public class StatedMeaningTests : WithSmallScan
{
    private const string Parts = "{0},{1},{2},{3}", Polar = "{0},{1},{4},{5}", Header = "x,y,re,im\n";

    [Theory]
    [InlineData("Amplitude unit: dB\nPhase unit: deg\nx,y,amplitude,phase\n", null)]
    [InlineData("Amplitude (dB)\nPhase [°]\n\nx,y,amplitude,phase\n", null)]
    [InlineData("# Magnitude in dBµV/m\n# Phase in degrees\n", "x=1,y=2,mag=3,phase=4")]
    [InlineData("x,y,Amplitude (dBµV/m),phase (deg)\n", null)]
    [InlineData("x,y,Ex amplitude (dBuV/m),Ex phase (deg)\n", "mag=3")]
    [InlineData("x,y,Level_dBuV,phase (deg)\n", "mag=3")]
    [InlineData("X,Y,MAGNITUDE,PHASE\n,,dBV/m,DEGREES\n", null)]
    public void Decibels_are_honoured_wherever_they_are_stated(string above, string? columns) =>
        AssertScan(Read(above + Rows(Polar), columns));

    [Theory]
    [InlineData("Amplitude (dBm),-10\nx,y,mag,phase_deg\n")]
    [InlineData("Amplitude unit: dB\nx,y,linmag,phase_deg\n")]
    [InlineData("X,Y,MAGNITUDE,PHASE\nmm,mm,VOLTS/M,DEGREES\n")]
    public void A_linear_magnitude_stays_linear(string above) =>
        Assert.Equal(2, Read(above + "0,0,2,0\n1,0,2,0").Pilots[0].Value);

    [Theory]
    [InlineData("decibel", 10)]
    [InlineData("dBµV", 10)]
    [InlineData("V m-1", 20)]
    [InlineData("arb. units", 20)]
    public void An_arrays_unit_says_whether_it_is_linear(string unit, double value) =>
        AssertClose(value, MeasurementFile.Open(Arrays("amplitude", unit)).Pilots[0].Value, 1e-12);

    [Theory]
    [InlineData("amplitude", "Np", "'Np', which is not a unit known")]
    [InlineData("amplitude", "µW", "is a power")]
    [InlineData("power", "mW", "is a power")]
    public void An_array_that_is_neither_linear_nor_decibels_is_refused(string name, string unit, string cause) =>
        Assert.Contains(cause, Refusal(Arrays(name, unit)));

    [Theory]
    [InlineData("power (mW)")]
    [InlineData("P_W")]
    [InlineData("power")]
    [InlineData("|E|^2")]
    [InlineData("Ex amplitude (mW)")]
    public void A_power_is_neither_offered_nor_read_as_a_magnitude(string name)
    {
        string path = Scratch.Write("power.csv", $"x,y,{name},phase (deg)\n" + Rows("{0},{1},{2},{5}"));
        Assert.DoesNotContain("mag=", Refusal(path));
        Assert.Contains("square of a magnitude", Refusal(path, new ReadOptions { Columns = "mag=3,phase=4" }));
    }

    [Theory]
    [InlineData("Level_dBuV")]
    [InlineData("Field (dBµV/m)")]
    [InlineData("Betrag [dB]")]
    public void A_name_in_decibels_is_offered_only_as_decibels(string name)
    {
        string rows = "0,0,3,170\n1,0,9,-60\n0,1,5,20\n1,1,7,-150\n";
        Assert.Equal($"mag_db={name},phase_deg=phase", Proposal(Scratch.Write("db.csv", $"x,y,{name},phase\n{rows}")));
    }

    [Fact]
    public void A_sheet_is_at_the_frequency_in_its_name()
    {
        var sheets = Band.Select(hertz => (Invariant($"{hertz / 1e9} GHz"), Header + RowsAt(hertz)));
        string path = Scratch.Write("tones.xlsx", ArrayWriters.Workbook([.. sheets]));
        AssertScan(MeasurementFile.Open(path, AtTone(Band[2])));
        Assert.Contains("measured at 27.9 GHz", Refusal(path, AtTone(Band[2]) with { Columns = "sheet=27.9 GHz" }));
        Assert.Contains("--columns \"sheet=28.1 GHz\"", Refusal(path));
    }

    [Theory]
    [InlineData("h=Ey")]
    [InlineData("h=4")]
    [InlineData("h=Ey @ freq=28.1")]
    public void A_column_is_at_the_bare_frequency_in_its_name(string columns)
    {
        static string Literal(Complex value) => Invariant($",{value.Real}{value.Imaginary:+0.#####;-0.#####}i");
        string rows = string.Concat(Points.Select(at =>
            Invariant($"{at.X},{at.Y}{string.Concat(Band.Select(hertz => Literal(Value(at.X, at.Y, hertz))))}\n")));
        string path = Scratch.Write("tones.csv", "x,y,Ey @ freq=27.9,Ey @ freq=28,Ey @ freq=28.1\n" + rows);
        AssertScan(MeasurementFile.Open(path, AtTone(Band[2]) with { Columns = columns }));
        AssertScan(MeasurementFile.Open(path, InMillimetres with { Columns = columns }), tones: 3);
    }

    [Theory]
    [InlineData("Frequenz;{0};GHz\n")]
    [InlineData("Fréquence (GHz);{0}\n")]
    [InlineData("Ton;{0:0.0};GHz\n")]
    public void A_frequency_may_stand_in_cells_of_its_own(string above)
    {
        string Block(double hertz) => string.Format(CultureInfo.InvariantCulture, above, hertz / 1e9)
            + (Header + RowsAt(hertz)).Replace(',', ';');
        AssertScan(Read(string.Concat(Band.Select(Block)).Replace('.', ',')), tones: 3);
    }

    [Theory]
    [InlineData("Z = 50 mm\n" + Header, "Z = 52 mm\n" + Header, "")]
    [InlineData("Pol: Co\nFrequency: 28 GHz\n" + Header, "Pol: Cross\nFrequency: 28 GHz\n" + Header, "")]
    [InlineData("# Co\n" + Header, "# Cross\n" + Header, "")]
    [InlineData(Header + "# Scan 1, port 1\n", "# Scan 2, port 2\n", "")]
    [InlineData("BEGIN CH1\n" + Header, "BEGIN CH2\n" + Header, "END\n")]
    public void The_same_positions_under_another_setting_need_a_choice(string first, string second, string below)
    {
        string wobbly = string.Concat(Points.Select(at => Invariant($"{at.X + 0.01},{at.Y},7,7\n")));
        string text = first + wobbly + below + second + Rows(Parts) + below;
        Assert.Contains("--columns sheet=2 for", Refusal(Scratch.Write("two.csv", text)));
        AssertScan(Read(text, "sheet=2"));
        Assert.All(Read(text, "sheet=1").Pilots, pilot => Assert.Equal(new Complex(7, 7), pilot.Value));
        Assert.Equal(24, Read(text, "sheet=all").Pilots.Count);
    }

    [Fact]
    public void A_setting_is_chosen_with_all_its_tones_and_in_any_sheet()
    {
        string text = string.Concat(Band.Select(hertz => Invariant($"Pol: H\nf = {hertz}\n{Header}{Rows(Parts)}")
            + Invariant($"Pol: V\nf = {hertz}\n{Header}{RowsAt(hertz)}")));
        string path = Scratch.Write("two.xlsx", ArrayWriters.Workbook(("A", text), ("B", text)));
        Assert.Contains("sheet=B,block=2 for 'Pol: V'", Refusal(path, InMillimetres with { Columns = "sheet=B" }));
        AssertScan(MeasurementFile.Open(path, InMillimetres with { Columns = "sheet=B,block=2" }), tones: 3);
    }

    [Theory]
    [InlineData("Pass 1 of 2", "Pass 2 of 2")]
    [InlineData("# Horn, run: 7, 2025-01-02 10:00:00", "# Horn, run: 8, 2025-01-03 09:30:10")]
    [InlineData("Date: 31 Jan 2025", "Date: 1 Feb 2025")]
    public void Repeats_under_a_counter_or_a_date_are_one_table(string first, string second) =>
        Assert.Equal(24, Read($"{first}\n{Header}{Rows(Parts)}{second}\n{Header}{Rows(Parts)}").Pilots.Count);

    [Fact]
    public void Blocks_that_continue_a_scan_are_one_table()
    {
        var lines = Rows(Parts).Split('\n').Chunk(Xs.Length)
            .Zip(Ys, (rows, y) => Invariant($"Y = {y} mm\n{Header}{string.Join('\n', rows)}\n"));
        AssertScan(Read(string.Concat(lines)));
    }

    [Theory]
    [InlineData("-1,102", "','")]
    [InlineData("-1.102", "'.'")]
    public void A_mark_that_could_separate_thousands_is_noted(string cell, string mark)
    {
        Measurements read = Read($"x;y;re;im\n0;0;{cell};74\n1;0;490;850");
        Assert.Equal(-1.102, read.Pilots[0].Value.Real);
        AssertNote(read, $"column 're', {mark} was read as the decimal mark");
        string withFraction = $"x;y;re;im\n0;0;{cell};74\n1;0;490;850\n2;0;{cell[..^1]};1";
        Assert.DoesNotContain(Read(withFraction).Notes, note => note.Contains("thousands"));
        string withFractionBeside = $"x;y;re;im\n0;0;{cell};74\n1;0;490;{cell[..^1]}";
        Assert.DoesNotContain(Read(withFractionBeside).Notes, note => note.Contains("thousands"));
    }

    [Fact]
    public void A_printed_tibble_is_read() =>
        AssertScan(Read("# A tibble: 12 × 4\n  x y re im\n  <dbl> <dbl> <dbl> <dbl>\n" + Rows("{6} {0} {1} {2} {3}")));

    [Theory]
    [InlineData("A =\n\n   1.0e+03 *\n\n 1 2 3 4\n 2 2 3 4", "line 3: '1.0e+03 *' is MATLAB's factor")]
    [InlineData("x y re im\n1 2 3 4\n# ℹ 53 more rows", "rows were left out")]
    [InlineData("x,y,mag,phase_deg\n1,2,11.05 mV,4", "'11.05 mV', whose unit is not known")]
    [InlineData("x,y,mag,phase\nmm,mm,mW,deg\n1,2,3,4", "'mW' is not a unit for column 'mag'")]
    [InlineData("Amplitude unit: mW\nx,y,mag,phase_deg\n1,2,3,4", "is not known")]
    public void A_refusal_gives_the_true_cause(string text, string cause) =>
        Assert.Contains(cause, Refusal(Scratch.Write("bad.txt", text)));

    [Fact]
    public void Advice_mentions_the_unit_of_positions_that_look_like_metres()
    {
        string rows = string.Concat(Enumerable.Range(0, 36).Select(i => $"0.0{i % 6},0.0{i / 6},1,2,3,4\n"));
        Assert.Contains("--unit m", Refusal(Scratch.Write("field.txt", "X,Y,Re(Ex),Im(Ex),Re(Ey),Im(Ey)\n" + rows)));
    }

    private static ReadOptions AtTone(double hertz) => InMillimetres with { CarrierHz = null, FrequencyHz = hertz };

    private static string RowsAt(double hertz) => string.Concat(Points.Select(at =>
        Invariant($"{at.X},{at.Y},{Value(at.X, at.Y, hertz).Real},{Value(at.X, at.Y, hertz).Imaginary}\n")));

    private Measurements Read(string text, string? columns = null) =>
        MeasurementFile.Open(Scratch.Write("scan.txt", text), InMillimetres with { Columns = columns });

    private string Arrays(string name, string unit)
    {
        double[] axis = [0, 1], sizes = [20, 20], phases = [0, 0];
        var size = new H5Dataset(sizes) { Attributes = { ["units"] = unit } };
        new H5File { ["x"] = axis, ["y"] = axis, [name] = size, ["phase_deg"] = phases }.Write(Scratch["scan.h5"]);
        return Scratch["scan.h5"];
    }
}
