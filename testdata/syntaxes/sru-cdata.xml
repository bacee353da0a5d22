<s:searchRetrieveResponse xmlns:s="http://www.loc.gov/zing/srw/"><s:records>
<s:record><s:recordSchema>x</s:recordSchema><s:recordData><![CDATA[<record>
  <leader>00000nam0 2200000   450 </leader>
  <controlfield tag="001">phare-1</controlfield>
  <datafield tag="100" ind1=" " ind2=" ">
    <subfield code="a">20240101d2024    m  y0frey50      ba</subfield>
  </datafield>
  <datafield tag="200" ind1="1" ind2=" ">
    <subfield code="a">Le phare</subfield>
    <subfield code="f">Anne Exemple</subfield>
  </datafield>
  <datafield tag="330" ind1=" " ind2=" ">
    <subfield code="a">Deux sœurs restaurent un phare pour 25 $.</subfield>
    <subfield code="u">https://example.org/a</subfield>
  </datafield>
  <datafield tag="700" ind1=" " ind2="1">
    <subfield code="a">Exemple</subfield>
    <subfield code="b">Anne</subfield>
  </datafield>
</record>]]></s:recordData></s:record>
<s:record><s:recordSchema>x</s:recordSchema><s:recordData><![CDATA[<record>
  <leader>00000nam0 2200000   450 </leader>
  <controlfield tag="001">phare-2</controlfield>
  <datafield tag="100" ind1=" " ind2=" ">
    <subfield code="a">20240101d2024    m  y0frey50      ba</subfield>
  </datafield>
  <datafield tag="200" ind1="1" ind2=" ">
    <subfield code="a">La marée</subfield>
  </datafield>
</record>]]></s:recordData></s:record>
</s:records><s:diagnostics><uri>info:srw/diagnostic/1/0</uri></s:diagnostics></s:searchRetrieveResponse>
