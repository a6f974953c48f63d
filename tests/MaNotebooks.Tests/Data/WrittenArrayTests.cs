namespace MaNotebooks.Tests;

/// <summary>The small scan as other programs wrote it, by the scripts in Written/Arrays.</summary>
public class WrittenArrayTests : WithSmallScan
{
    private const string Ranges = "rx_x=-10:5:5,rx_y=-2.5:2.5:2.5";

    public static string Written(string name) =>
        Project.At("tests", "MaNotebooks.Tests", "Data", "Written", "Arrays", name);

    [Theory]
    [InlineData("classic-records.nc")]
    [InlineData("offset64-records.nc")]
    [InlineData("data64-records.nc")]
    [InlineData("netcdf4-records.nc")]
    [InlineData("one-record.nc", 9, "rx_y=-2.5:2.5:2.5")]
    [InlineData("xarray-no-axes.nc", 9, "rx_x=-10:5:0,rx_y=-2.5:2.5:2.5")]
    [InlineData("feet.nc", 12, "rx_x_mm=x,rx_y_mm=y")]
    [InlineData("user-block.h5")]
    [InlineData("lzf.h5")]
    [InlineData("lzf-skipped.h5")]
    [InlineData("checked.h5")]
    [InlineData("odd-integers.h5")]
    [InlineData("labels.h5", 9)]
    [InlineData("spelled-order.h5", 9, "h=f0:2")]
    [InlineData("parts.h5", 12, Ranges)]
    [InlineData("s11-struct.mat")]
    [InlineData("reference-struct.mat")]
    [InlineData("cells-73.mat", 3)]
    [InlineData("octave-6.mat", 9)]
    [InlineData("octave-cells.mat", 9)]
    [InlineData("octave.h5", 9)]
    [InlineData("fortran.npz", 9)]
    [InlineData("flat.npz", 12, "grid=xy")]
    [InlineData("matrix.txt", 12, Ranges)]
    [InlineData("pandas-records.json")]
    [InlineData("pandas-columns.json")]
    [InlineData("pandas-index.json")]
    [InlineData("pandas-split.json")]
    [InlineData("pandas-table.json")]
    [InlineData("pandas-values.json", 12, "rx_x=1,rx_y=2,re=3,im=4")]
    [InlineData("pandas-lines.jsonl")]
    public void Each_file_holds_the_scan(string name, int points = 12, string? columns = null) =>
        AssertScan(MeasurementFile.Open(Written(name), InMillimetres with { Columns = columns }), points: points);

    [Theory]
    [InlineData("classic-unfilled.nc", 12, "2 of 14 rows were left out")]
    [InlineData("netcdf4-unfilled.nc", 12, "2 of 14 rows were left out")]
    [InlineData("netcdf4-ragged.nc", 12, "1 of 13 rows were left out")]
    [InlineData("stopped.h5", 12, "2 of 14 rows were left out")]
    [InlineData("header-row.json", 12, "2 of 14 rows were left out")]
    [InlineData("marked.nc", 12, "value 13, 14, 15, 16")]
    [InlineData("xarray-stopped.nc", 10, "value 11, 12")]
    [InlineData("appended.npy", 12, "3 arrays")]
    [InlineData("strings.h5", 12, "'scan.who'")]
    public void What_is_left_out_or_joined_is_noted(string name, int points, string note)
    {
        Measurements read = MeasurementFile.Open(Written(name), InMillimetres);
        AssertScan(read, points: points);
        AssertNote(read, note);
    }

    [Theory]
    [InlineData("xarray-units.nc", 9, 3, null)]
    [InlineData("xarray-classic.nc", 9, 3, null)]
    [InlineData("xarray.json", 9, 3, null)]
    [InlineData("strings.h5", 12, 0, null)]
    [InlineData("header-row.json", 12, 0, null)]
    [InlineData("scales.h5", 9, 0, "rx_x=across,rx_y=up,freq=28e9:1:28e9")]
    public void Units_frequencies_and_dimensions_are_taken_from_the_file(
        string name, int points, int tones, string? columns)
    {
        Measurements read = MeasurementFile.Open(Written(name), new ReadOptions { Columns = columns });
        AssertScan(read, tones, points);
        Assert.Equal(CarrierHz, read.CarrierHz!.Value, 1.0);
        Assert.DoesNotContain(read.Notes, note => note.Contains("meshgrid", StringComparison.Ordinal));
    }

    [Fact]
    public void A_component_may_be_the_first_dimension_and_brings_its_frequency()
    {
        var options = new ReadOptions { Unit = LengthUnit.Millimetres, Columns = "re=f2_real:2,im=f2_imag:2" };
        Measurements read = MeasurementFile.Open(Written("components.h5"), options);
        AssertScan(read);
        Assert.Equal(Band[2], read.CarrierHz);
    }

    [Theory]
    [InlineData("newest.h5", "libver='latest'")]
    [InlineData("zstd.h5", "filter 32015")]
    [InlineData("feet.nc", "'x' is in 'ft'")]
    [InlineData("xarray-units.nc", "is in m, but the unit given is mm")]
    [InlineData("three-saves.npy", "several arrays")]
    [InlineData("flat.npz", "grid=xy")]
    [InlineData("components.h5", "'f0' and 'f1' and 'f2'")]
    public void A_sound_file_that_is_refused_gets_the_true_cause(string name, string cause)
    {
        string refusal = Refusal(Written(name), InMillimetres);
        Assert.Contains(cause, refusal);
        Assert.DoesNotContain("damaged", refusal);
    }

    [Theory]
    [InlineData("classic-records.nc")]
    [InlineData("netcdf4-records.nc")]
    [InlineData("user-block.h5")]
    [InlineData("appended.npy")]
    [InlineData("pandas-split.json")]
    public void A_file_that_lost_its_end_is_called_cut_off(string name) =>
        Assert.Contains("cut off", Refusal(Scratch.Write(name, File.ReadAllBytes(Written(name))[..^9]), InMillimetres));

    [Theory]
    [InlineData("", "{4} {5}", "mag_db=1,phase_deg=2,")]
    [InlineData("time,mag,phase\ns,dB,deg\n", "12:00,{4},{5}", "")]
    public void Text_with_no_positions_takes_ranges_and_says_which_ran_fastest(string header, string row,
        string columns)
    {
        string path = Scratch.Write("values.txt", header + Rows(row));
        Measurements read = MeasurementFile.Open(path, InMillimetres with { Columns = columns + Ranges });
        AssertScan(read);
        AssertNote(read, "rx_x running fastest");
    }

    [Fact]
    public void Json_may_list_its_columns_units_beside_its_rows()
    {
        string rows = Rows("[{0},{1},{4},{5}],");
        string json = """{"columns": ["x", "y", "mag", "phase"], "units": ["mm", "mm", "dB", "deg"], "rows": [""";
        AssertScan(MeasurementFile.Read(Scratch.Write("scan.json", json + rows + "]}"), CarrierHz));
    }

    [Fact]
    public void Two_axes_may_be_the_same_range()
    {
        static string Cell(Complex value) => Invariant($"{value.Real}+{value.Imaginary}i");
        double[] axis = [0, 5, 10];
        var rows = axis.Select(y => string.Join(',', axis.Select(x => Cell(Value(x, y)))));
        string path = Scratch.Write("square.csv", string.Join('\n', rows));
        Measurements read = MeasurementFile.Open(path, InMillimetres with { Columns = "rx_x=0:5:10,rx_y=0:5:10" });
        AssertScan(read, points: 9);
        AssertNote(read, "x runs along a row");
    }

    [Fact]
    public void Text_that_takes_ranges_keeps_the_frequency_in_its_title()
    {
        string path = Scratch.Write("values.txt", "# Frequency: 28 GHz\nre im\n" + Rows("{2} {3}"));
        var options = new ReadOptions { Unit = LengthUnit.Millimetres, Columns = Ranges };
        Measurements read = MeasurementFile.Open(path, options);
        AssertScan(read);
        Assert.Equal(CarrierHz, read.CarrierHz);
    }

    [Fact]
    public void With_grid_ij_y_runs_fastest()
    {
        var values = Xs.SelectMany(_ => Ys, (x, y) => Invariant($"{Value(x, y).Real},{Value(x, y).Imaginary}\n"));
        string path = Scratch.Write("values.csv", "re,im\n" + string.Concat(values));
        AssertScan(MeasurementFile.Open(path, InMillimetres with { Columns = $"{Ranges},grid=ij" }));
    }
}
