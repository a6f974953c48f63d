using System.Text;
using static MaNotebooks.Tests.ArrayWriters;

namespace MaNotebooks.Tests;

/// <summary>A damaged file is read or refused. Any other exception is a crash.</summary>
public class MutationTests : WithSmallScan
{
    private const int Mutations = 200;

    private static readonly SampleArray[] Arrays =
        [SampleArray.List("x", Xs), SampleArray.List("y", Ys), new("H", [3, 4], i => Value(Xs[i[1]], Ys[i[0]]))];

    private static readonly Dictionary<string, Func<byte[]>> Files = new()
    {
        ["blocks.csv"] = () =>
            Bytes($"!CSV\nBEGIN A\nx,y,z,Freq (GHz),S21(DB),S21(DEG)\n{Rows("{0},3,{1},28,{4:0.0},{5:0}")}END\n"),
        ["wide.csv"] = () => Bytes("x,y,re_27GHz,im_27GHz,re_29GHz,im_29GHz\n" + Rows("{0},{1},{2},{3},1,2")),
        ["x1_y2.s2p"] = () => Bytes("! a\n# GHz S DB R 50\n27 1 2 3 4 5 6 7 8\n29 1 2 3 4\n5 6 7 8\n27 1 2 3 4\n"),
        ["x1_y2.ts"] = () => Bytes("[Version] 2.0\n# GHz S RI\n[Number of Ports] 2\n[Two-Port Data Order] 12_21\n"
            + "[Number of Frequencies] 1\n[Reference] 50\n50\n[Matrix Format] Lower\n"
            + "[Network Data]\n28 1 2\n3 4 5 6\n[End]\n"),
        ["records.npy"] = () =>
            Npy("[('pos', '|i1', (2,)), ('h', '>c8')]", [3], [.. Enumerable.Range(1, 30).Select(i => (byte)i)]),
        ["scan.npz"] = () => Npz(Arrays),
        ["struct.mat"] = () =>
            new MatWriter().File(new MatWriter().Struct("scan", Arrays), new MatWriter().Text("note", "warm")),
        ["compressed.mat"] = () => new MatWriter(bigEndian: true, compressed: true).File(Arrays),
        ["v73.mat"] = () => Hdf(asMatlab: true, Arrays),
        ["records.nc"] = () => File.ReadAllBytes(WrittenArrayTests.Written("classic-records.nc")),
        ["data64.nc"] = () => File.ReadAllBytes(WrittenArrayTests.Written("data64-records.nc")),
        ["marked.nc"] = () => File.ReadAllBytes(WrittenArrayTests.Written("marked.nc")),
        ["lzf.h5"] = () => File.ReadAllBytes(WrittenArrayTests.Written("lzf.h5")),
        ["appended.npy"] = () => File.ReadAllBytes(WrittenArrayTests.Written("appended.npy")),
        ["rows.json"] = () => File.ReadAllBytes(WrittenArrayTests.Written("header-row.json")),
        ["scan.xlsx"] = () => Workbook(("Scan", "x,y,re,im\n" + Rows("{0},{1},{2},{3}"))),
    };

    public static TheoryData<string> FileNames => [.. Files.Keys];

    [Theory]
    [MemberData(nameof(FileNames))]
    public void A_damaged_file_is_read_or_refused(string name)
    {
        byte[] whole = Files[name]();
        Assert.NotEmpty(MeasurementFile.Open(Scratch.Write(name, whole), InMillimetres).Pilots);
        var random = new Random(1);
        int refused = 0;
        for (int mutation = 0; mutation < Mutations; mutation++)
        {
            string path = Scratch.Write(name, Mutated(whole, random));
            Exception? failure = Record.Exception(() => MeasurementFile.Open(path, InMillimetres));
            Assert.True(failure is null or InputFileException, $"Mutation {mutation}: {failure}");
            refused += failure is null ? 0 : 1;
        }

        Assert.InRange(refused, Mutations / 10, Mutations);
    }

    [Fact]
    public void A_damaged_name_or_columns_line_is_read_or_refused()
    {
        var random = new Random(1);
        string Damaged(string text) => Encoding.Latin1.GetString(Mutated(Bytes(text), random));
        string path = Scratch.Write("scan.npz", Npz(Arrays));
        for (int mutation = 0; mutation < Mutations; mutation++)
        {
            string name = Damaged("7_tx_x-1p5mm_y=2_5cm_rx(3,4).s2p"),
                line = Damaged("rx_x_mm=-10:5:5,rx_y=y,h=H,freq=none,grid=ij");
            Assert.True(Record.Exception(() => PlaceName.Parse(name)) is null or InputFileException, name);
            Exception? failure = Record.Exception(() => MeasurementFile.Open(path, InMillimetres with { Columns = line }));
            Assert.True(failure is null or InputFileException
                || failure.Message.StartsWith("--columns", StringComparison.Ordinal), $"{line}: {failure}");
        }
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private static byte[] Mutated(byte[] whole, Random random)
    {
        List<byte> bytes = [.. whole];
        for (int changes = random.Next(1, 4); changes > 0 && bytes.Count > 0; changes--)
        {
            int at = random.Next(bytes.Count);
            switch (random.Next(8))
            {
                case 0:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 1:
                    bytes.RemoveAt(at);
                    break;
                case 2:
                    bytes.InsertRange(at, whole.Skip(random.Next(whole.Length)).Take(8));
                    break;
                default:
                    byte[] choices = [0, 255, (byte)random.Next(256), whole[random.Next(whole.Length)]];
                    bytes[at] = choices[random.Next(choices.Length)];
                    break;
            }
        }

        return [.. bytes];
    }
}
