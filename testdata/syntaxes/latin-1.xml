<?xml version="1.0" encoding="ISO-8859-1"?>
<m:collection xmlns:m="http://www.loc.gov/MARC21/slim">
<m:record>
  <m:leader>00000nam0 2200000   450 </m:leader>
  <m:controlfield tag="001">phare-1</m:controlfield>
  <m:datafield tag="100" ind1=" " ind2=" ">
    <m:subfield code="a">20240101d2024    m  y0frey50      ba</m:subfield>
  </m:datafield>
  <m:datafield tag="200" ind1="1" ind2=" ">
    <m:subfield code="a">Le phare</m:subfield>
    <m:subfield code="f">Anne Exemple</m:subfield>
  </m:datafield>
  <m:datafield tag="330" ind1=" " ind2=" ">
    <m:subfield code="a">Deux s&#339;urs restaurent un phare pour 25 $.</m:subfield>
    <m:subfield code="u">https://example.org/a</m:subfield>
  </m:datafield>
  <m:datafield tag="700" ind1=" " ind2="1">
    <m:subfield code="a">Exemple</m:subfield>
    <m:subfield code="b">Anne</m:subfield>
  </m:datafield>
</m:record>
<m:record>
  <m:leader>00000nam0 2200000   450 </m:leader>
  <m:controlfield tag="001">phare-2</m:controlfield>
  <m:datafield tag="100" ind1=" " ind2=" ">
    <m:subfield code="a">20240101d2024    m  y0frey50      ba</m:subfield>
  </m:datafield>
  <m:datafield tag="200" ind1="1" ind2=" ">
    <m:subfield code="a">La marée</m:subfield>
  </m:datafield>
</m:record>
</m:collection>
