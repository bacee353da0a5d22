<s:searchRetrieveResponse xmlns:s="http://www.loc.gov/zing/srw/"><s:records>
<s:record><s:recordSchema>x</s:recordSchema><s:recordData>&lt;record&gt;
  &lt;leader&gt;00000nam0 2200000   450 &lt;/leader&gt;
  &lt;controlfield tag=&quot;001&quot;&gt;phare-1&lt;/controlfield&gt;
  &lt;datafield tag=&quot;100&quot; ind1=&quot; &quot; ind2=&quot; &quot;&gt;
    &lt;subfield code=&quot;a&quot;&gt;20240101d2024    m  y0frey50      ba&lt;/subfield&gt;
  &lt;/datafield&gt;
  &lt;datafield tag=&quot;200&quot; ind1=&quot;1&quot; ind2=&quot; &quot;&gt;
    &lt;subfield code=&quot;a&quot;&gt;Le phare&lt;/subfield&gt;
    &lt;subfield code=&quot;f&quot;&gt;Anne Exemple&lt;/subfield&gt;
  &lt;/datafield&gt;
  &lt;datafield tag=&quot;330&quot; ind1=&quot; &quot; ind2=&quot; &quot;&gt;
    &lt;subfield code=&quot;a&quot;&gt;Deux sœurs restaurent un phare pour 25 $.&lt;/subfield&gt;
    &lt;subfield code=&quot;u&quot;&gt;https://example.org/a&lt;/subfield&gt;
  &lt;/datafield&gt;
  &lt;datafield tag=&quot;700&quot; ind1=&quot; &quot; ind2=&quot;1&quot;&gt;
    &lt;subfield code=&quot;a&quot;&gt;Exemple&lt;/subfield&gt;
    &lt;subfield code=&quot;b&quot;&gt;Anne&lt;/subfield&gt;
  &lt;/datafield&gt;
&lt;/record&gt;</s:recordData></s:record>
<s:record><s:recordSchema>x</s:recordSchema><s:recordData>&lt;record&gt;
  &lt;leader&gt;00000nam0 2200000   450 &lt;/leader&gt;
  &lt;controlfield tag=&quot;001&quot;&gt;phare-2&lt;/controlfield&gt;
  &lt;datafield tag=&quot;100&quot; ind1=&quot; &quot; ind2=&quot; &quot;&gt;
    &lt;subfield code=&quot;a&quot;&gt;20240101d2024    m  y0frey50      ba&lt;/subfield&gt;
  &lt;/datafield&gt;
  &lt;datafield tag=&quot;200&quot; ind1=&quot;1&quot; ind2=&quot; &quot;&gt;
    &lt;subfield code=&quot;a&quot;&gt;La marée&lt;/subfield&gt;
  &lt;/datafield&gt;
&lt;/record&gt;</s:recordData></s:record>
</s:records><s:diagnostics><uri>info:srw/diagnostic/1/0</uri></s:diagnostics></s:searchRetrieveResponse>
