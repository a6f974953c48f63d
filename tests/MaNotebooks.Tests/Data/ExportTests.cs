namespace MaNotebooks.Tests;

/// <summary>Text as field solvers, scanners and consoles lay it out.</summary>
public class ExportTests : WithSmallScan
{
    private const string Spaced = "{0} {1} {2} {3}", Commas = "{0},{1},{2},{3}";

    [Theory]
    [InlineData("% Length unit: mm\n% x   y   z   ew.Ex (V/m) @ freq=28 ew.Ey (V/m) @ freq=28 ew.Ez (V/m) @ freq=28\n",
        "{0} {1} 5 1+2i {2}{3:+0.####;-0.####}i 3-4i", "h=ew.Ey")]
    [InlineData("Units: mm\nx   y   first field   second field\n",
        "{0} {1} 1+2i {2}{3:+0.####;-0.####}i", "h=second field")]
    [InlineData("  x [mm]  y [mm]  ExRe [V/m]  ExIm [V/m]  EyRe [V/m]  EyIm [V/m]\n-------------\n",
        "{0} {1} 1 2 {2} {3}", "re=EyRe,im=EyIm")]
    [InlineData("Grid Min: [0mm 0mm 3mm]\nX, Y, Z, Vector data \"<Ex,Ey>\"\n", "{0} {1} 3 {2} {3} 1 2",
        "rx_x_mm=1,rx_y_mm=2,re=4,im=5")]
    [InlineData("X Position (mm) Y Position (mm) Real Part Imag Part\n", Spaced, null)]
    [InlineData("X [mm],Y [mm],Mag(Ex) [dBV/m],Phase(Ex) [deg]\n", "{0},{1},{4},{5}", null)]
    [InlineData("x_mm,y_mm,\"dB(S(2,1)) []\",\"ang_deg(S(2,1)) [deg]\"\n", "{0},{1},{4},{5}", null)]
    [InlineData("a: 0.5\tb: -0.5\tc: 0.5\td: 0.5\nX: 4\tY: 3\tZ: 1\nFrom\t1\tTo\t2\tBy\t3\nx_mm,y_mm,re,im\n",
        Commas, null)]
    [InlineData("time x_mm y_mm re im\n", "2025-01-02 10:00:{6:00} " + Spaced, null)]
    [InlineData("\"x_mm\",\"y_mm\",\"re\",\"im\"\n", "\"{6}\"," + Commas, null)]
    [InlineData("  12×4 table\n\n  x_mm  y_mm  re  im\n  ____  ____  ___  ___\n\n", Spaced, null)]
    [InlineData("| x_mm | y_mm | re | im |\n|---:|---:|---|---|\n", "| {0} | {1} | {2} | {3} |", null)]
    [InlineData("   x_mm y_mm re im probe\n", "{6} " + Spaced + " H", null)]
    [InlineData("# x y mag phase\n# mm mm dB deg\n", "{0} {1} {4} {5}", null)]
    [InlineData("", "a {0} b {1} c {2} d {3}", "rx_x_mm=2,rx_y_mm=4,re=6,im=8")]
    [InlineData("x_mm y_mm h\n", "{0} {1} ({2},{3})", null)]
    [InlineData("X(mm),Y(mm),FREQ1.GHZ,LOGMAG1,PHASE1.DEG\n", "{0},{1},28,{4},{5}", null)]
    [InlineData("x,y,mag,phase\n", "{0} mm,{1}mm,{4} dB,{5}°", null)]
    [InlineData("x y re im\n", "{0} mm {1} mm {2}D+00 {3}", null)]
    [InlineData("x_mm;y_mm;freq;re;im\n", "{0};{1};28,000,000,000.0;{2};{3}", null)]
    [InlineData("x_mm;y_mm;freq;re;im\n", "{0};{1};28 000 000 000;{2};{3}", null)]
    [InlineData("x_mm;y_mm;re:T1_S41;im:T1_S41;re:T2_S41;im:T2_S41\n", "{0};{1};{2};{3};{2};{3}", null)]
    public void An_export_reads_as_it_was_saved(string above, string row, string? columns) =>
        AssertScan(Read(above + Rows(row), new ReadOptions { CarrierHz = CarrierHz, Columns = columns }));

    [Fact]
    public void A_remark_among_the_rows_is_not_taken_for_a_header()
    {
        string rows = Rows(Commas + "\n# x and y moved");
        AssertScan(Read("x,y,re,im\n" + rows, InMillimetres));
    }

    [Fact]
    public void Thousands_are_read_only_where_they_can_be_nothing_else()
    {
        string rows = Rows("{0};{1};F;{2};{3}").Replace('.', ',').Replace("F", "28.000.000.000,0");
        Measurements read = Read("x_mm;y_mm;freq;re;im\n" + rows);
        AssertScan(read);
        Assert.Equal(CarrierHz, read.CarrierHz);
        Assert.Equal([1250.5, 2500], Read("x;y;re;im\n1,250.5;0;1;1\n2,500;1;1;1").Pilots.Select(pilot => pilot.Rx.X));
    }

    [Theory]
    [InlineData("#Name: Plane\n#Frequency: {0:0.0000E+00}\n# \"X\" \"Y\" \"Re(Ex)\" \"Im(Ex)\"\n", "")]
    [InlineData("Plane 1\nFrequency (MHz) = {1}\nx y re im\nmm mm V V\n", "\n")]
    [InlineData("#Parameters = {{w=3; freq={1} MHz; h=2}}\n#x y re im\n#------\n", "")]
    [InlineData("x y re im\nFrequency\t{1}\tMHz\n", "")]
    [InlineData("Field at {1} MHz, IF 10 kHz\nx y re im\n", "")]
    [InlineData("x y re im\n{1} MHz\n", "")]
    [InlineData("# the scan at frequency {0}\nx y re im\n", "")]
    [InlineData("! freq {0}\nBEGIN\nx y re im\n", "END\n")]
    [InlineData("BEGIN {1} MHz\nx y re im\n", "END\n")]
    public void Each_block_is_at_the_frequency_above_it(string above, string below)
    {
        string Row((double X, double Y) at, double hertz) =>
            Invariant($"{at.X} {at.Y} {Value(at.X, at.Y, hertz).Real} {Value(at.X, at.Y, hertz).Imaginary}\n");
        string text = string.Concat(Band.Select(hertz =>
            string.Format(System.Globalization.CultureInfo.InvariantCulture, above, hertz, hertz / 1e6)
            + string.Concat(Points.Select(at => Row(at, hertz))) + below));
        AssertScan(Read(text, InMillimetres), tones: 3);
        AssertScan(Read(text, InMillimetres with { CarrierHz = null, FrequencyHz = Band[2] }));
    }

    [Fact]
    public void What_a_title_says_holds_unless_a_flag_says_otherwise()
    {
        string text = "Centre frequency: 28 GHz\nIF frequency: 10 MHz\nLength unit: mm\nx,y,re,im\n" + Rows(Commas);
        AssertScan(Read(text));
        Assert.Equal(CarrierHz, Read(text).CarrierHz);
        AssertNote(Read(text, new ReadOptions { CarrierHz = 27e9 }), "gives 28 GHz");
        AssertNote(Read(text, new ReadOptions { Unit = LengthUnit.Metres }), "gives its lengths in mm");
        Assert.Null(Read("Frequency: 26 GHz, 40 GHz\nx,y,re,im\n" + Rows(Commas)).CarrierHz);
    }

    [Fact]
    public void Blocks_are_never_merged_in_silence()
    {
        string Block(string probe, string names) => $"# Probe: {probe}\n# {names}\n" + Rows(Spaced);
        Measurements read = Read(Block("H", "x y re im") + Block("V", "x y re im"), new() { Columns = "sheet=all" });
        AssertNote(read, "2 blocks");
        AssertNote(read, "line 15: '# Probe: V'");

        AssertNote(Read("x y re im\n" + Rows(Spaced) + "\n" + Rows(Spaced)), "2 blocks");
        AssertNote(Read("x y re im\n" + Rows(Spaced) + "Run time = 2 s\n"), "from line 14");

        string two = Block("H", "x y Re(Ex) Im(Ex)") + Block("H", "y x Re(Hx) Im(Hx)");
        Assert.Contains("sheet=1", Assert.Throws<InputFileException>(() => Read(two)).Message);
        AssertScan(Read(two, InMillimetres with { Columns = "sheet=1" }));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_scanner_may_write_settings_and_a_legend_and_its_header_twice(int timesEachFrequency)
    {
        string settings =
            string.Concat(Enumerable.Range(1, 30).Select(i => $"Span {i} (x): 15.0\tPoints (y): {i}\tz: 3\n"));
        var tones = Band.SelectMany(hertz => Enumerable.Repeat(Invariant($"{hertz:0.0}"), timesEachFrequency));
        string header = $"Frequency, X, Y, Z, {string.Join(", ", tones)}\n";
        string legend = "LEGEND\nPOINT, X(mm), Y(mm), Z(mm), VALUE (REAL PART), VALUE (IMAGINARY PART)\n";
        string Parts(Complex value) => Invariant($", {value.Real}, {value.Imaginary}");
        string rows = string.Concat(Points.Select((at, i) => Invariant($"Point {i + 1} , {at.X}, {at.Y}, 0.0")
            + string.Concat(Band.Select(hertz => Parts(Value(at.X, at.Y, hertz)))) + "\n"));
        AssertScan(Read(settings + header + legend + header + rows), tones: 3);
        AssertScan(Read(settings + legend + header + "\n" + header + rows), tones: 3);
    }

    [Theory]
    [InlineData("x y re im time\n1 2 3 4 5\n1 3 4 6\n1 2 3 4 7", "line 3: the row has 4 of the header's 5 cells")]
    [InlineData("  x y re im t\n0 1 2 3 4 5\n1 1 3 4 6\n2 1 2 3 4 7\n3 1 2 3 4 8", "line 3")]
    [InlineData("x_m,y_m,re,im\n1 mm,2 mm,3,4", "are in mm")]
    [InlineData("x,y,re,im\n1,2,3 dB,4", "are in dB")]
    [InlineData("x,y_mm,re,im\n1 mm,2,3,4\n2 mm,2,3,4\n1 cm,2,3,4", "line 4")]
    [InlineData("x,y,mag(S21) [mW],phase(S21) [deg]\n1,2,3,4", "not known")]
    [InlineData("x,y,h\n1+2j,2,3+4j", "is complex")]
    [InlineData("x,y,re:T1_S21,im:T1_S21,re:T2_S21,im:T2_S21\n1,2,3,4,3,4\n1,2,3,4,5,4", "same thing")]
    public void What_could_mean_two_things_is_refused(string text, string cause) =>
        Assert.Contains(cause, Refusal(Scratch.Write("bad.txt", text), new ReadOptions { CarrierHz = CarrierHz }));

    [SkippableTheory]
    [InlineData("beams/files", "two-frequency-blocks.efe settings-with-tabs.txt comma-title-space-rows.fld")]
    [InlineData("everyday", "underscore-decimals strict.xlsx column-without-width.xlsx printed-with-index.txt "
        + "complex-reference twelve-ports")]
    [InlineData("solvers", "names-with-spaces.txt rule-under-header.txt all-complex.csv trace-saved-twice")]
    public void Each_reference_export_gives_the_clean_estimate(string folder, string names)
    {
        IChannel Estimate(string name)
        {
            string[] flags = File.ReadLines(Project.Case(folder, "flags.txt")).Select(line => line.Split(' '))
                .First(words => words[0] == name)[1..];
            string file = Project.Case(folder, name);
            Project.Succeed(["estimate", file, .. flags, "--method", "kriging", "--out", Scratch.Folder]);
            return ChannelFile.Read(Scratch["channel.json"]).Estimate;
        }

        IChannel clean = Estimate("clean.csv");
        var places = MeasurementFile.Read(Project.Case(folder, "clean.csv"), CarrierHz).Pilots;
        PositionPair[] pairs = [.. places.Select(pilot => pilot.Pair)];
        Assert.All(names.Split(' '), name => Assert.All(clean.Responses(pairs).Zip(Estimate(name).Responses(pairs)),
            values => AssertClose(values.First, values.Second, 1e-5)));
    }

    private Measurements Read(string text, ReadOptions? options = null) =>
        MeasurementFile.Open(Scratch.Write("export.txt", text), options);
}
