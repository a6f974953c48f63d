using System.IO.Compression;

namespace MaNotebooks.Tests;

/// <summary>Tables and sweeps that other programs wrote, by the script in Written/Tables.</summary>
public class WrittenTableTests : WithSmallScan
{
    [Theory]
    [InlineData("pandas.xlsx", null)]
    [InlineData("strict.xlsx", null)]
    [InlineData("no-width.xlsx", null)]
    [InlineData("formulas.xlsx", null)]
    [InlineData("libreoffice/formula-without-result.xlsx", null)]
    [InlineData("libreoffice/formula-without-result.xls", null)]
    [InlineData("hidden-row.xlsx", "hidden or filtered rows were read like the others: 5.")]
    [InlineData("error-row.xls", "#N/A, were passed over: 4.")]
    [InlineData("pandas.csv", null)]
    [InlineData("pandas-printed.txt", "the row's label")]
    [InlineData("numpy-complex.csv", null)]
    public void A_table_gives_the_scan_and_says_what_was_odd(string name, string? note)
    {
        Measurements read = MeasurementFile.Read(Written(name), CarrierHz);
        AssertScan(read);
        Assert.Equal(note is null ? 1 : 2, read.Notes.Count);
        AssertNote(read, note ?? "the receiver's");
    }

    [Theory]
    [InlineData("error-row.xlsx", "line 4: column 'x_mm' holds '#N/A'")]
    [InlineData("formula-without-result.xlsx", "line 3: column 'y_mm' holds '=B2', a formula that was never")]
    [InlineData("placeholders.xlsx", "line 2: column 'y_mm' holds '=-2.5*1', a formula that was never calculated")]
    [InlineData("password.xlsx", "protected by a password")]
    [InlineData("pandas-shortened.txt", "left out when it was printed")]
    public void A_table_that_lacks_values_is_refused_for_that(string name, string cause) =>
        Assert.Contains(cause, Refusal(Written(name), InMillimetres));

    [Theory]
    [InlineData("ri.s2p", 2, 1)]
    [InlineData("ri.s2p", 1, 2)]
    [InlineData("db.s2p", 2, 1)]
    [InlineData("db.s2p", 1, 2)]
    [InlineData("ma.s3p", 2, 3)]
    [InlineData("ri.s12p", 10, 2)]
    [InlineData("ri.s12p", 12, 2)]
    [InlineData("ri.s12p", 3, 11)]
    public void Each_entry_of_a_sweep_by_scikit_rf_is_found(string name, int to, int from)
    {
        var options = new ReadOptions { Parameter = $"S{to}_{from}" };
        var tones = MeasurementFile.Open(Written($"x0mm_y0mm_{name}"), options).Tones;
        Assert.Equal(Band, tones.Select(tone => tone.FrequencyHz));
        Assert.All(tones, tone => AssertClose(Value(to, from, tone.FrequencyHz), tone.Value, 1e-12));
    }

    [Fact]
    public void A_format_that_is_not_read_is_named()
    {
        using (ZipArchive zip = ZipFile.Open(Scratch["scan.xlsb"], ZipArchiveMode.Create))
            zip.CreateEntry("xl/workbook.bin");
        Assert.Contains("binary workbook (.xlsb)", Refusal(Scratch["scan.xlsb"]));
        File.Delete(Scratch["scan.xlsb"]);

        string citi = "CITIFILE A.01.00\nNAME DATA\nVAR FREQ MAG 2\nDATA S[2,1] RI\nBEGIN\n0.1,0.2\n0.3,0.4\nEND\n";
        Assert.Contains("CITIfile", Refusal(Scratch.Write("x0mm_y0mm.cti", citi)));
        Assert.Contains("CITIfile", Refusal(Scratch.Folder));
    }

    private static string Written(string name) =>
        Project.At("tests", "MaNotebooks.Tests", "Data", "Written", "Tables", name);
}
