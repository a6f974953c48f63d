using static MaNotebooks.Tests.ArrayWriters;

namespace MaNotebooks.Tests;

public class ArrayFileTests : WithSmallScan
{
    private static readonly SampleArray X = SampleArray.List("x", Xs), Y = SampleArray.List("y", Ys),
        F = SampleArray.List("freq", Band);
    private static readonly SampleArray H = new("H", [3, 4], i => Value(Xs[i[1]], Ys[i[0]]));

    private static readonly Dictionary<string, Func<SampleArray[], byte[]>> Containers = new()
    {
        ["plain.mat"] = new MatWriter().File,
        ["big-endian.mat"] = new MatWriter(bigEndian: true).File,
        ["compressed.mat"] = new MatWriter(bigEndian: true, compressed: true).File,
        ["struct.mat"] = arrays => new MatWriter(compressed: true).File(new MatWriter().Struct("scan", arrays)),
        ["v73.mat"] = arrays => Hdf(asMatlab: true, arrays),
        ["plain.h5"] = arrays => Hdf(asMatlab: false, arrays),
        ["scan.npz"] = Npz,
    };

    public static TheoryData<string> ContainerNames => [.. Containers.Keys];

    [Theory]
    [MemberData(nameof(ContainerNames))]
    public void Every_container_holds_a_list_a_mesh_or_axes_with_or_without_tones(string name)
    {
        Measurements Read(params SampleArray[] arrays) =>
            MeasurementFile.Open(Scratch.Write(name, Containers[name](arrays)), InMillimetres);
        SampleArray[] list = [new("x", [12], i => Points[i[0]].X), new("y", [12], i => Points[i[0]].Y)];
        SampleArray[] mesh = [new("X", [3, 4], i => Xs[i[1]]), new("Y", [3, 4], i => Ys[i[0]])];

        AssertScan(Read([.. list, new("H", [12], i => Value(Points[i[0]].X, Points[i[0]].Y))]));
        AssertScan(Read([.. mesh, H]));
        AssertScan(Read(X, Y, H));
        AssertScan(Read(X, Y, new("S21", [4, 3], i => Value(Xs[i[0]], Ys[i[1]]))));
        AssertScan(Read(X, Y, H with { Name = "re", At = i => H.At(i).Real },
            H with { Name = "im", At = i => H.At(i).Imaginary }));
        AssertScan(Read([.. list, F, new("H", [3, 12], i => Value(Points[i[1]].X, Points[i[1]].Y, Band[i[0]]))]), tones: 3);
        AssertScan(Read([.. mesh, F, new("H", [3, 4, 3], i => Value(Xs[i[1]], Ys[i[0]], Band[i[2]]))]), tones: 3);
        AssertScan(Read(X, Y, F, new("field", [3, 4, 3], i => Value(Xs[i[1]], Ys[i[0]], Band[i[2]]))), tones: 3);
        AssertScan(Read(new("rx_pos", [12, 2], i => list[i[1]].At(i)),
            new("H", [12], i => Value(Points[i[0]].X, Points[i[0]].Y))));
    }

    [Fact]
    public void A_square_matrix_follows_meshgrid_and_says_so()
    {
        SampleArray x = SampleArray.List("x", Xs[..3]);
        Measurements meshgrid =
            MeasurementFile.Open(Scratch.Write("xy.npz", Npz(x, Y, H with { Shape = [3, 3] })), InMillimetres);
        AssertScan(meshgrid, points: 9);
        AssertNote(meshgrid, "meshgrid");

        string ndgrid = Scratch.Write("ij.npz", Npz(x, Y, new("H", [3, 3], i => Value(Xs[i[0]], Ys[i[1]]))));
        AssertScan(MeasurementFile.Open(ndgrid, InMillimetres with { Columns = "grid=ij" }), points: 9);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("rx_x=x,rx_y=y,h=Z")]
    [InlineData("tx_x=x,tx_y=y")]
    public void A_whole_workspace_is_read_though_its_names_are_used_twice(string? columns)
    {
        SampleArray[] mesh = [new("X", [3, 4], i => Xs[i[1]]), new("Y", [3, 4], i => Ys[i[0]])];
        byte[] file = new MatWriter().File([X, Y, .. mesh, H with { Name = "Z" }, new("h", [], _ => 1.5)]);
        Measurements read = MeasurementFile.Open(Scratch.Write("all.mat", file), InMillimetres with { Columns = columns });
        AssertScan(read, side: Assert.Single(read.Sides));
    }

    [Fact]
    public void A_struct_array_is_a_list_of_points_and_text_is_passed_over_with_a_note()
    {
        var writer = new MatWriter();
        SampleArray[][] elements = [.. Points.Select(point => new SampleArray[]
        {
            new("x", [], _ => point.X), new("y", [], _ => point.Y),
                new("s21", [3], i => Value(point.X, point.Y, Band[i[0]])),
        })];
        byte[] file = writer.File(writer.Struct("scan", elements), writer.Variable(F), writer.Text("operator", "Zoe"));
        Measurements read = MeasurementFile.Open(Scratch.Write("scan.mat", file), InMillimetres);
        AssertScan(read, tones: 3);
        AssertNote(read, "'operator' (text)");
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, true)]
    public void One_matrix_is_a_table_whose_columns_go_by_number(bool fortran, bool bigEndian)
    {
        double[] Row((double X, double Y) point) =>
            [point.X, point.Y, Value(point.X, point.Y).Real, Value(point.X, point.Y).Imaginary];
        string path = Scratch.Write("table.npy", Npy(new("", [12, 4], i => Row(Points[i[0]])[i[1]]), fortran, bigEndian));
        Assert.Equal("rx_x=1,rx_y=2,re=3,im=4", Proposal(path));
        AssertScan(MeasurementFile.Open(path, InMillimetres with { Columns = Proposal(path) }));
    }

    [Fact]
    public void A_lone_matrix_takes_its_axes_from_a_range_or_another_file()
    {
        Scratch.Write("y.npy", Npy(Y));
        AssertScan(MeasurementFile.Open(Scratch.Write("field.npy", Npy(H)),
            InMillimetres with { Columns = "rx_x=-10:5:5,rx_y=y.npy" }));
    }

    [Fact]
    public void Records_are_columns_of_any_number_type()
    {
        byte[] Record((double X, double Y) point) =>
        [
            (byte)(sbyte)point.X, 0, 0, .. Enumerable.Reverse(BitConverter.GetBytes((Half)point.Y)),
            .. BitConverter.GetBytes((float)Value(point.X, point.Y).Real),
            .. BitConverter.GetBytes((float)Value(point.X, point.Y).Imaginary),
        ];
        byte[] file = Npy("[('x', '|i1'), ('', '|V2'), ('y', '>f2'), ('h', '<c8')]", [12], [.. Points.SelectMany(Record)]);
        AssertScan(MeasurementFile.Open(Scratch.Write("records.npy", file), InMillimetres));
    }

    [Fact]
    public void Big_endian_hdf5_is_swapped()
    {
        static Complex Swapped(double number) =>
            BitConverter.ToDouble([.. Enumerable.Reverse(BitConverter.GetBytes(number))]);
        SampleArray[] arrays = [X, Y, H with { Name = "re", At = i => H.At(i).Real },
            H with { Name = "im", At = i => H.At(i).Imaginary }];
        byte[] file = Hdf(asMatlab: false, [.. arrays.Select(array => array with { At = i => Swapped(array.At(i).Real) })]);

        // The lowest bit of a number type's description is its byte order.
        byte[] littleDouble = [0x20, 0x3F, 0, 8, 0, 0, 0];
        while (file.AsSpan().IndexOf(littleDouble) is >= 0 and var at)
            file[at] |= 1;
        AssertScan(MeasurementFile.Open(Scratch.Write("big.h5", file), InMillimetres));
    }

    [Fact]
    public void Arrays_that_are_not_understood_are_listed_with_a_line_that_reads_them()
    {
        string path =
            Scratch.Write("odd.npz", Npz(X with { Name = "arr_0" }, Y with { Name = "arr_1" }, H with { Name = "arr_2" }));
        Assert.Contains("'arr_2' (3 x 4, complex)", Refusal(path));
        AssertScan(MeasurementFile.Open(path, InMillimetres with { Columns = Proposal(path) }));

        Assert.Contains("(3 x 4 x 7)",
            Refusal(Scratch.Write("more.npz", Npz(X, Y, H with { Shape = [3, 4, 7] })), InMillimetres));
        Assert.Contains("not a finite number",
            Refusal(Scratch.Write("nan.npz", Npz(X, Y, H with { At = _ => new(double.NaN, 1) })), InMillimetres));
    }

    [Fact]
    public void Pickles_are_refused()
    {
        byte[] pickle = [0x80, 4, .. "cos\nsystem\n."u8], objects = Npy("'|O'", [3], pickle);
        Assert.Contains("pickle", Refusal(Scratch.Write("plain.npy", pickle)));
        Assert.Contains("pickle", Refusal(Scratch.Write("objects.npy", objects)));
        Assert.Contains("pickle",
            Refusal(Scratch.Write("objects.npz", Zip(("x.npy", Npy(X)), ("y.npy", Npy(Y)), ("H.npy", objects)))));
    }

    [Theory]
    [MemberData(nameof(ContainerNames))]
    public void A_file_that_is_cut_off_or_foreign_is_refused_with_the_cause(string name)
    {
        byte[] whole = Containers[name]([X, Y, H]);
        Assert.Contains("cut off", Refusal(Scratch.Write(name, whole[..^30]), InMillimetres));
        Assert.Contains("does not start as such a file", Refusal(Scratch.Write(name, "<html>Not found</html>")));
    }

    [Fact]
    public void The_size_limit_holds_after_unpacking()
    {
        // Against a limit of 1 MB: too many bytes, and few enough bytes that are too many numbers.
        static void AssertOverLimit(Action<Unpacking> read) => Assert.Contains(
            "over the limit", Assert.Throws<InputFileException>(() => read(new Unpacking("small", 1 << 20))).Message);
        var writer = new MatWriter(compressed: true);
        byte[] text = writer.File(writer.Text("log", new string('a', 1_100_000)));
        AssertOverLimit(file => MatReader.Read(file, text));
        AssertOverLimit(file => MatReader.Read(file, writer.File(SampleArray.List("x", new double[140_000]))));
        AssertOverLimit(file => NumpyReader.Read(file, Npy("'|u1'", [140_000], new byte[140_000])));
        AssertOverLimit(file => HdfFile.Read(file, Hdf(asMatlab: true, SampleArray.List("x", new double[140_000]))));

        // A zip archive's directory gives each member's size, 24 bytes into its entry.
        byte[] workbook = Workbook(("Scan", "x,y,re,im\n1,2,3,4"));
        BitConverter.GetBytes(600 << 20).CopyTo(workbook, workbook.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24);
        Assert.Contains("512 MB", Refusal(Scratch.Write("large.xlsx", workbook)));
    }

    [Fact]
    public void A_workbook_is_read_from_its_one_sheet_of_measurements_or_the_one_that_is_named()
    {
        string table = "Scan 3\n\n,x,y,mag,phase\n,mm,mm,dB,deg\n" + Rows(",{0},{1},{4},{5}");
        Measurements read = MeasurementFile.Open(
            Scratch.Write("one.xlsx", Workbook(("Notes", "Horn,WR-28"), ("Scan", table))), InMillimetres);
        AssertScan(read);
        AssertNote(read, "not 'Notes'");
        Assert.Equal("line 5 of one.xlsx", read.NameRows([0]));

        string two = Scratch.Write("two.xlsx", Workbook(("Monday", "x,y,re,im\n1,2,3,4"), ("Tuesday", table)));
        Assert.Contains("sheet=Monday", Refusal(two, InMillimetres));
        AssertScan(MeasurementFile.Open(two, InMillimetres with { Columns = "sheet=Tuesday" }));
    }
}
