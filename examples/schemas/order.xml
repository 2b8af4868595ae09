<order>
  <customer>Ada</customer>
  <item><quantity>1200</quantity></item>
</order>
