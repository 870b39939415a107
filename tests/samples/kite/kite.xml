<network xmlns="http://sndlib.zib.de/network"><networkStructure>
<nodes>
<node id="1"><coordinates><x>8.5</x><y>47.1</y></coordinates></node>
<node id="2"/><node id="3"/><node id="4"/><node id="5"/>
</nodes>
<links>
<link id="L2"><source>1</source><target>2</target><routingCost>2</routingCost></link>
<link id="L3"><source>2</source><target>3</target><routingCost>3</routingCost></link>
<link id="L4"><source>3</source><target>4</target><routingCost>4</routingCost></link>
<link id="L5"><source>4</source><target>1</target><routingCost>5</routingCost></link>
<link id="L1"><source>1</source><target>3</target><routingCost>1</routingCost></link>
<link id="L10"><source>4</source><target>5</target><routingCost>10</routingCost></link>
</links>
</networkStructure></network>
