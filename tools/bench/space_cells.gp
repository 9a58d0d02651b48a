\\ Cells for space_oracle.gp, from the fields of a cell file: as they are, or stretched and sheared at random.
pattern(periods, vertices, elements, family, M=matid(3)) = {
  [[[vertices[v]*M~ | v<-T] | T<-elements], M*Mat([p~ | p<-periods]), family];
}
\\ One map in three only stretches, which is what turns the conics of bricks into quartics.
randommap() = {
  my(M=0, sheared=random(3));
  until(matdet(M)>0, M=matrix(3,3,i,j, if(i==j, (2+random(4))/3, sheared, (random(5)-2)/4)));
  M;
}
quoted(points) = [apply(c->Str(c),p) | p<-points];
\\ Writes the cell file, a line of flags and the baseline's rows.
randomcase(seed, folder, patterns) = {
  setrand(seed);
  my(P=patterns[1+seed%#patterns], M=randommap(), n=1+random(4), eqn=if(random(4),"laplace","poisson"));
  my(t=1+random(#P[3]), file=Str(folder,"/",seed,".toml"));
  write(file,"periods = ",quoted([p*M~ | p<-P[1]]),"\nvertices = ",quoted([p*M~ | p<-P[2]]),"\nelements = ",P[3]);
  if(P[4]!="", write(file,"family = \"",P[4],"\""));
  write(Str(folder,"/cases"),"--cell ",file," --degree ",n," --equation ",eqn," --element ",t);
  report(Str(seed), pattern(P[1],P[2],P[3],P[4],M), n, eqn, [t], ["value","dx","dz"]);
}
