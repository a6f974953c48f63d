using System.Globalization;

namespace MaNotebooks.Tests;

public class SweepFolderTests : WithSmallScan
{
    [Theory]
    [InlineData("scan_x{0}mm_y{1}mm.s2p")]
    [InlineData("X{0:0.0;m0.0}Y{1:0p0;m0p0}.s2p")]
    [InlineData("rx x={0}, y={1} 28GHz.s2p")]
    [InlineData("box2_x_{0:+000;-000}_y_{1:+0.00;-0.00}_z_300.s2p")]
    [InlineData("rx_{0}mm_{1}mm.s2p")]
    [InlineData("tx_x0_y0_rx_x{0}_y{1}.s2p")]
    [InlineData("x{0}mmy{1}mm.csv")]
    public void Positions_come_from_the_names(string format)
    {
        // The format "0p0" puts a p before the last digit, so it is given tenths.
        string Name(int i) => format.Contains("0p0", StringComparison.Ordinal)
            ? string.Format(CultureInfo.InvariantCulture, format, Points[i].X, 10 * Points[i].Y)
            : string.Format(CultureInfo.InvariantCulture, format, Points[i].X, Points[i].Y);
        WriteSweeps(Name);
        Measurements read = MeasurementFile.Open(Scratch.Folder, InMillimetres);
        AssertScan(read, tones: 3);
        AssertNote(read, "in what order");
        Assert.NotEqual(read.Pilots.OrderBy(pilot => (pilot.Rx.Y, pilot.Rx.X)), read.Pilots);
    }

    [Fact]
    public void A_running_number_gives_the_order_however_the_files_are_named()
    {
        string[] files = WriteSweeps(i => Invariant($"x{Points[i].X}mm_y{Points[i].Y}mm_{i + 1}.s2p"));
        AssertInOrder(MeasurementFile.Open(Scratch.Folder));
        AssertInOrder(MeasurementFile.OpenAll([.. files.Order(StringComparer.Ordinal)]));
    }

    [Theory]
    [InlineData("file,x_mm,y_mm\n", "p{6}.s2p,{0},{1}", null)]
    [InlineData("x_mm;y_mm;re;im;name\n", "{0};{1};;;P{6}", null)]
    [InlineData("", @"D:\scan\p{6}.s2p {0} {1}", "file=1,rx_x_mm=2,rx_y_mm=3")]
    public void A_table_gives_the_positions_and_the_order(string header, string row, string? columns)
    {
        string[] files = WriteSweeps(i => $"p{i + 1}.s2p");
        string table = Scratch.Write("positions.txt", header + Rows(row));
        Scratch.Write("notes.txt", "The cable was warm.");
        File.Copy(files[0], Scratch["thru.s2p"]);
        var options = new ReadOptions { Columns = columns };

        Measurements read = MeasurementFile.Open(Scratch.Folder, options);
        AssertInOrder(read);
        AssertNote(read, "notes.txt, thru.s2p");
        Assert.Equal("p1.s2p; p2.s2p", read.NameTones([0, 1, 3]));
        AssertInOrder(MeasurementFile.Open(table, options));
        AssertInOrder(MeasurementFile.OpenAll([.. Enumerable.Reverse(files)], options));
        AssertInOrder(MeasurementFile.OpenAll([.. files, table], options));
        AssertScan(MeasurementFile.Open(Scratch.Folder, options with { FrequencyHz = 27.9e9 }));
        Assert.Contains("twice",
            Assert.Throws<InputFileException>(() => MeasurementFile.OpenAll([Scratch.Folder, table], options)).Message);

        File.Delete(files[4]);
        Assert.Contains("no file", Refusal(Scratch.Folder, options));
    }

    [Fact]
    public void Sweeps_that_are_named_beside_their_table_are_read_once()
    {
        Directory.CreateDirectory(Scratch["scan"]);
        string[] files = WriteSweeps(i => $"scan/p{i + 1}.csv");
        string table = Scratch.Write("positions.csv", "file,x_mm,y_mm\n" + Rows("scan/p{6}.csv,{0},{1}"));
        AssertInOrder(MeasurementFile.OpenAll([.. files, table]));
        AssertInOrder(MeasurementFile.OpenAll([Scratch["scan"], table]));
    }

    [Theory]
    [InlineData("scan_x{0:0.0}_y{1:0.0}mm")]
    [InlineData("scan_x{0:0.0}_y{1:0.0}")]
    [InlineData("y{1}_x{0}")]
    public void An_underscore_is_a_decimal_mark_where_the_names_show_it(string format)
    {
        string Name(int i) => string.Format(CultureInfo.InvariantCulture, format, Points[i].X, Points[i].Y);
        WriteSweeps(i => Name(i).Replace('.', '_') + ".s2p");
        AssertScan(MeasurementFile.Open(Scratch.Folder, InMillimetres), tones: 3);
    }

    [Fact]
    public void Digits_that_could_be_decimals_or_repeats_are_refused()
    {
        WriteSweeps(i => Invariant($"x{Points[i].X}_y{Points[i].Y}").Replace('.', '_') + ".s2p");
        Assert.Contains("could be its decimals", Refusal(Scratch.Folder, InMillimetres));
    }

    [Fact]
    public void A_wildcard_that_no_shell_expanded_names_its_files()
    {
        WriteSweeps(i => Invariant($"x{Points[i].X}mm_y{Points[i].Y}mm.s2p"));
        AssertScan(MeasurementFile.Open(Scratch["*.s2p"]), tones: 3);
        Assert.Contains("no file has such a name", Refusal(Scratch["*.s4p"]));
    }

    [Theory]
    [InlineData("monday/p5.s2p")]
    [InlineData(@"D:\monday\p5.s2p")]
    public void A_listed_file_that_is_missing_is_not_replaced_by_its_namesake(string missing)
    {
        WriteSweeps(i => $"p{i + 1}.s2p");
        string rows = Rows("p{6}.s2p,{0},{1}").Replace("p5.s2p", missing);
        Assert.Contains("line 6", Refusal(Scratch.Write("positions.csv", "file,x_mm,y_mm\n" + rows)));
    }

    [Fact]
    public void A_folder_that_leaves_the_positions_open_is_refused()
    {
        Assert.Contains("holds no", Refusal(Scratch.Folder));
        WriteSweeps(i => $"p{i}.s2p");
        Assert.Contains("nothing says where", Refusal(Scratch.Folder));
        WriteSweeps(i => $"x{i}_y0.s2p");
        Assert.Contains("--unit", Refusal(Scratch.Folder));
    }

    [Fact]
    public void Files_at_one_position_are_repeats_with_a_note()
    {
        File.Copy(WriteSweeps(i => $"x{i}mm_y0mm_vv.s2p")[0], Scratch["x0mm_y0mm_hh.s2p"]);
        AssertNote(MeasurementFile.Open(Scratch.Folder), "repeats, such as x0mm_y0mm_hh.s2p, x0mm_y0mm_vv.s2p");
    }

    [Fact]
    public void A_file_that_lost_whole_lines_is_named()
    {
        string[] files = WriteSweeps(i => Invariant($"x{Points[i].X}mm_y{Points[i].Y}mm.s2p"));
        File.WriteAllLines(files[0], File.ReadAllLines(files[0])[..^1]);
        AssertNote(MeasurementFile.Open(Scratch.Folder), "may be cut off: x-10mm_y-2.5mm.s2p");
        AssertNote(MeasurementFile.Open(Scratch.Folder, new ReadOptions { FrequencyHz = 28.1e9 }), "Left out");
    }

    [Fact]
    public void A_plan_with_files_lists_the_folder_that_it_is_measured_into()
    {
        Project.Succeed("plan", "--region", "20mm", "--carrier", "28GHz", "--pilots", "9",
            "--returns", "2", "--files", "--out", Scratch["plan.csv"]);
        var plan = MeasurementFile.ReadPositions(Scratch["plan.csv"], CarrierHz).Pilots;
        foreach (var (i, pilot) in plan.Index())
            TouchstoneFile.Write(Scratch[$"p{i + 1:000}.s2p"], [new TonePilot(pilot.Tx, pilot.Rx, CarrierHz, new(i, 1))]);
        Assert.Equal(plan.Select((pilot, i) => pilot with { Value = new(i, 1) }),
            MeasurementFile.Read(Scratch.Folder).Pilots);
        Assert.Equal(2, Project.Tool("plan", "--parameter", "S12").Exit);
    }

    private static void AssertInOrder(Measurements read)
    {
        AssertScan(read, tones: 3);
        Assert.Equal(Points.Select(point => Value(point.X, point.Y)), read.Pilots.Select(pilot => pilot.Value));
    }

    private string[] WriteSweeps(Func<int, string> name) => [.. Points.Select((at, i) => Scratch.Write(name(i),
        name(i).EndsWith(".csv", StringComparison.Ordinal)
            ? $"BEGIN CH1_DATA\nFreq(Hz),S21(REAL),S21(IMAG)\n{Sweep(at.X, at.Y)}END\n"
            : "# Hz S RI R 50\n" + Sweep(at.X, at.Y, between: " 0 0 ", after: " 0 0 0 0").Replace(',', ' ')))];
}
