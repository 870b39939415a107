Creator "spanwise tests"
graph [
  directed 1
  node [ id 1 label "K&#246;ln &amp; Bonn" graphics [ x 1.0 y 2.0 ] ]
  node [ id 2 ] node [ id 3 ] node [ id 4 ] node [ id 5 ]
  edge [ source 1 target 2 weight 2 ]
  edge [ source 2 target 1 weight 2 ]
  edge [ source 2 target 3 weight 3 ]
  edge [ source 3 target 4 weight 4 ]
  edge [ source 4 target 1 weight 5 ]
  edge [ source 1 target 3 weight 1 ]
  edge [ source 4 target 5 weight "10" ]
]
