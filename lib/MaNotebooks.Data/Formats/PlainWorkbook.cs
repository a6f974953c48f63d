using System.IO.Compression;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace MaNotebooks.Data;

/// <summary>
/// Copies an .xlsx file into the plain form that ExcelDataReader reads rightly. It knows neither Strict Open XML nor a
/// column with no width, takes an error value for an empty cell, and cannot tell that a formula was never calculated.
/// </summary>
internal static class PlainWorkbook
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    // The names of ISO 29500's strict form, and of its transitional one.
    private static readonly (string Strict, string Usual)[] Namespaces =
    [
        ("http://purl.oclc.org/ooxml/spreadsheetml/main", Main),
        ("http://purl.oclc.org/ooxml/officeDocument/relationships",
            "http://schemas.openxmlformats.org/officeDocument/2006/relationships"),
    ];

    public static byte[] Of(string path, byte[] bytes)
    {
        using var source = new ZipArchive(new MemoryStream(bytes));
        if (source.GetEntry("xl/workbook.bin") is not null)
            throw new InputFileException(path, null, "this is a binary workbook (.xlsb). Save it as .xlsx or CSV.");

        // A script that cannot calculate asks the spreadsheet to do so on opening.
        bool awaitsCalculation = source.GetEntry("xl/workbook.xml") is { } book
            && Elements(book, "calcPr").Any(setting => (string?)setting.Attribute("fullCalcOnLoad") is "1" or "true");
        using var copy = new MemoryStream();
        using (var target = new ZipArchive(copy, ZipArchiveMode.Create))
        {
            foreach (var part in source.Entries.Where(part => Path.GetExtension(part.Name) is ".xml" or ".rels"))
            {
                using Stream written = target.CreateEntry(part.FullName, CompressionLevel.Fastest).Open();
                if (IsSheet(part))
                    CopySheet(part, written, awaitsCalculation && Results(part).All(result => result is "" or "0"));
                else
                    CopyText(part, written);
            }
        }

        return copy.ToArray();
    }

    private static bool IsSheet(ZipArchiveEntry part) =>
        part.FullName.Contains("worksheets") && Path.GetExtension(part.Name) == ".xml";

    private static IEnumerable<string> Results(ZipArchiveEntry sheet) =>
        Elements(sheet, "c").Where(cell => Child(cell, "f") is not null).Select(cell => Child(cell, "v")?.Value ?? "");

    private static void CopyText(ZipArchiveEntry part, Stream written)
    {
        using var reader = new StreamReader(part.Open());
        string text = Namespaces.Aggregate(reader.ReadToEnd(), (xml, name) => xml.Replace(name.Strict, name.Usual));
        written.Write(reader.CurrentEncoding.Preamble);
        written.Write(reader.CurrentEncoding.GetBytes(text));
    }

    // Only the cells that hold something, and those that hold a place by not saying where they are.
    private static void CopySheet(ZipArchiveEntry part, Stream written, bool hasPlaceholders)
    {
        using var writer = XmlWriter.Create(written, new XmlWriterSettings { Encoding = new UTF8Encoding(false) });
        writer.WriteStartElement("worksheet", Main);
        writer.WriteStartElement("sheetData", Main);
        foreach (XElement row in Elements(part, "row"))
        {
            foreach (XElement element in row.DescendantsAndSelf())
            {
                element.Name = XName.Get(element.Name.LocalName, Main);
                element.Attributes().Where(name => name.IsNamespaceDeclaration || name.Name == "spans").Remove();
            }

            row.Elements().Where(cell => !cell.HasElements && cell.Attribute("r") is not null).Remove();
            foreach (XElement cell in row.Elements())
                ShowFault(cell, hasPlaceholders);
            if (row.HasElements || row.Attribute("r") is null)
                row.WriteTo(writer);
        }

        writer.WriteEndDocument();
    }

    // As text, an error value or a formula with no result is refused like any other cell that is no number.
    private static void ShowFault(XElement cell, bool hasPlaceholders)
    {
        string? type = (string?)cell.Attribute("t"), result = Child(cell, "v")?.Value;
        bool lacksResult = type != "str" && (hasPlaceholders || result is null or "");
        string? error = type == "e" ? result : null;
        string? text = Child(cell, "f") is { } formula && lacksResult ? $"={formula.Value}" : error;
        if (text is null)
            return;
        cell.SetAttributeValue("t", "str");
        cell.SetAttributeValue("s", null);
        cell.ReplaceNodes(new XElement(XName.Get("v", Main), text));
    }

    private static XElement? Child(XElement parent, string name) => parent.Element(parent.Name.Namespace + name);

    // One at a time, as a sheet may be far larger than its numbers.
    private static IEnumerable<XElement> Elements(ZipArchiveEntry part, string name)
    {
        using var reader = XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true });
        while (!reader.EOF)
        {
            if (reader.NodeType == XmlNodeType.Element && reader.LocalName == name
                && reader.NamespaceURI.Contains("spreadsheetml"))
            {
                yield return (XElement)XNode.ReadFrom(reader);
            }
            else
            {
                reader.Read();
            }
        }
    }
}
